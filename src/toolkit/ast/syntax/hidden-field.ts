// A base class that returns its argument lets a subclass add a private field to
// any object. No copy, comparison or listing of the object can see that field.
// A WeakMap would hide it too, but keeps whole trees alive until a full collection.
class ReturnsArgument {
  constructor(target: object) {
    return target;
  }
}

export type HiddenField<Value> = {
  /** Like `set`, for a target that is known to lack the field. */
  readonly add: (target: object, value: Value) => void;
  readonly get: (target: unknown) => Value | undefined;
  readonly set: (target: object, value: Value) => void;
};

export function createHiddenField<Value>(): HiddenField<Value> {
  return class Field extends ReturnsArgument {
    #value: Value | undefined;

    static add = (target: object, value: Value) => {
      new Field(target).#value = value;
    };

    static get = (target: unknown) =>
      typeof target === 'object' && target !== null && #value in target
        ? target.#value
        : undefined;

    static set = (target: object, value: Value) => {
      if (#value in target) target.#value = value;
      else Field.add(target, value);
    };
  };
}
