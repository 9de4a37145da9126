/** Cases that repeat a slow test on one more runner or installer. They run under `THOROUGH=1`, to keep CI within half an hour. */
export const ifThorough = (...cases) => (process.env.THOROUGH ? cases : []);
