import { useId } from 'react';

export function Login({ lastSeen }) {
  const id = useId();
  return (
    <form className="flex gap-2 p-4">
      <svg viewBox="0 0 8 8">
        <path d="M0 0L8 8" />
      </svg>
      <label htmlFor={id}>Email</label>
      <input id={id} className="rounded border" type="email" />
      <time dateTime={lastSeen.toISOString()}>a moment ago</time>
    </form>
  );
}
