// Real libraries' objects of the kinds that back ends snapshot. Each is made with a 1 or a 2, and holds nothing volatile.
import { Temporal } from '@js-temporal/polyfill';
import * as joda from '@js-joda/core';
import { parse as parseBabel } from '@babel/parser';
import { parse as parseAcorn } from 'acorn';
import Ajv from 'ajv';
import axios from 'axios';
import Big from 'big.js';
import BigNumber from 'bignumber.js';
import { Decimal128, ObjectId } from 'bson';
import currency from 'currency.js';
import dayjs from 'dayjs';
import Decimal from 'decimal.js';
import { eq, sql } from 'drizzle-orm';
import * as Either from 'fp-ts/lib/Either.js';
import Fraction from 'fraction.js';
import got from 'got';
import * as graphql from 'graphql';
import { parseDocument as parseHtml } from 'htmlparser2';
import { OrderedMap } from 'immutable';
import ipaddr from 'ipaddr.js';
import Joi from 'joi';
import knex from 'knex';
import * as kysely from 'kysely';
import Long from 'long';
import { DateTime, Duration } from 'luxon';
import MarkdownIt from 'markdown-it';
import { observable } from 'mobx';
import moment from 'moment';
import mongoose from 'mongoose';
import { err, ok } from 'neverthrow';
import postcss from 'postcss';
import rrule from 'rrule';
import { BehaviorSubject } from 'rxjs';
import semver from 'semver';
import { Sequelize } from 'sequelize';
import * as superstruct from 'superstruct';
import Maybe from 'true-myth/maybe';
import { LessThan, MoreThan, Not } from 'typeorm';
import * as valibot from 'valibot';
import YAML from 'yaml';
import * as yup from 'yup';
import { z } from 'zod';

const builder = knex({ client: 'pg' });
const Note = mongoose.model('Note', new mongoose.Schema({ text: String, due: Date }));
const day = (n) => `2024-03-0${n}T10:11:12Z`;

export const PAIRS = {
  knex: (n) => builder(`table${n}`).where('a', 1),
  kysely: (n) => kysely.expressionBuilder()('age', '>', n).toOperationNode(),
  drizzle: (n) => eq(sql.identifier('age'), n),
  typeorm: (n) => Not([MoreThan, LessThan][n - 1](1)),
  sequelize: (n) => Sequelize.where(Sequelize.fn('lower', Sequelize.col(`name${n}`)), 'a'),
  mongoose: (n) => new Note({ _id: `00000000000000000000000${n}`, due: day(1) }),
  yup: (n) => yup.string().oneOf([`v${n}`]),
  joi: (n) => Joi.number().min(n),
  zod: (n) => z.enum([`v${n}`]),
  valibot: (n) => valibot.pipe(valibot.string(), valibot.minLength(n)),
  superstruct: (n) => superstruct.literal(n),
  ajv: (n) => new Ajv.ValidationError([{ keyword: `k${n}` }]).errors,
  dayjs: (n) => dayjs(day(n)),
  moment: (n) => [moment.utc(day(n)), moment.duration(1, 'day')],
  luxon: (n) => DateTime.fromISO(day(n), { zone: 'utc' }),
  'luxon durations': (n) => Duration.fromObject({ days: n }),
  temporal: (n) => Temporal.ZonedDateTime.from(`2031-05-04T0${n}:00[Europe/Paris]`),
  'js-joda': (n) => joda.LocalDateTime.of(2024, 3, n, 10, 11),
  rrule: (n) => new rrule.RRule({ freq: 1, dtstart: new Date(day(n)), count: 2 }),
  'decimal.js': (n) => new Decimal(`${n}.5`),
  'big.js': (n) => new Big(n),
  'bignumber.js': (n) => new BigNumber(`${n}e23`).toFixed(),
  'currency.js': (n) => currency(n),
  'fraction.js': (n) => new Fraction(n, 3),
  long: (n) => Long.fromInt(n),
  bson: (n) => [new ObjectId(String(n).repeat(24)), Decimal128.fromString('1')],
  neverthrow: (n) => [ok, err][n - 1]('a'),
  'fp-ts': (n) => Either.right(n),
  'true-myth': (n) => Maybe.just(n),
  acorn: (n) => parseAcorn(`findAllByOwnerAndStatus${n}()`, { ecmaVersion: 2022 }),
  babel: (n) => parseBabel(`let a = ${n}`),
  postcss: (n) => postcss.parse(`a { top: ${n}px }`).first.first.clone({ source: undefined }),
  graphql: (n) => graphql.parse(`{ user(id: ${n}) { __typename } }`),
  'graphql types': (n) => new graphql.GraphQLEnumType({ name: `E${n}`, values: { A: {} } }),
  yaml: (n) => YAML.parseDocument(`at: ${day(n)}`).contents,
  htmlparser2: (n) => parseHtml(`<p id="${n}">a</p>`),
  'markdown-it': (n) => new MarkdownIt().parse(`${'#'.repeat(n)} a`, {}),
  semver: (n) => new semver.Range(`^${n}.0.0`),
  'ipaddr.js': (n) => ipaddr.parse(`10.0.0.${n}`),
  axios: (n) => axios.create({ baseURL: `https://api${n}.example.com` }).defaults,
  'axios headers': (n) => new axios.AxiosHeaders({ 'x-tenant-id': `${n}`.repeat(8) + '-1111-4111-8111-111111111111' }),
  got: (n) => got.extend({ retry: { limit: n } }).defaults.options,
  immutable: (n) => OrderedMap({ _a: new Date(day(n)) }),
  mobx: (n) => observable({ _a: n }),
  rxjs: (n) => new BehaviorSubject(n),
};
