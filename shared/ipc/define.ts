// The words a contract is written in, and the types that follow from one.
import type { GenericSchema, InferInput, InferOutput } from 'valibot';
import type { Result } from '../errors.ts';

interface Method<Schema extends GenericSchema, Value> {
  kind: 'method';
  schema: Schema;
  /** Never set: it only carries the type. */
  value?: Value;
}

interface Event<Payload> {
  kind: 'event';
  /** Never set: it only carries the type. */
  payload?: Payload;
}

export type Contract = Record<
  string,
  Record<string, Method<GenericSchema, unknown> | Event<unknown>>
>;

/** A call from a page to main: `method(schema).returns<Value>()`. */
export function method<Schema extends GenericSchema>(
  schema: Schema,
): { returns: <Value>() => Method<Schema, Value> } {
  return { returns: () => ({ kind: 'method', schema }) };
}

/** A message from main to every page. Name it `onSomething`: pages subscribe by calling it. */
export function event<Payload = void>(): Event<Payload> {
  return { kind: 'event' };
}

type Arguments<Input> = undefined extends Input ? [input?: Input] : [input: Input];

/** A feature as a page sees it. */
export type BridgeOf<Feature> = {
  [Name in keyof Feature]: Feature[Name] extends Method<infer Schema, infer Value>
    ? (...input: Arguments<InferInput<Schema>>) => Promise<Result<Value>>
    : Feature[Name] extends Event<infer Payload>
      ? (listener: (payload: Payload) => void) => () => void
      : never;
};

/** What main must implement of a feature. */
export type HandlersOf<Feature, Caller> = {
  [
    Name in keyof Feature as Feature[Name] extends { kind: 'method' } ? Name : never
  ]: Feature[Name] extends Method<infer Schema, infer Value>
    ? (input: InferOutput<Schema>, caller: Caller) => Value | Promise<Value>
    : never;
};

/** What main can send of a feature. */
export type EmittersOf<Feature> = {
  [
    Name in keyof Feature as Feature[Name] extends { kind: 'event' } ? Name : never
  ]: Feature[Name] extends Event<infer Payload> ? (payload: Payload) => void : never;
};
