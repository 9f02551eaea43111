// A base class that returns its argument lets a subclass add a private field to
// any object. No copy, comparison or listing of the object can see that field.
// A WeakMap would hide it too, but keeps whole trees alive until a full collection.
class ReturnsArgument {
  constructor(target: object) {
    return target;
  }
}

export type HiddenField<Value> = {
  readonly get: (target: unknown) => Value | undefined;
  readonly set: (target: object, value: Value) => void;
};

export function createHiddenField<Value>(): HiddenField<Value> {
  return class Field extends ReturnsArgument {
    #value: Value | undefined;

    static get = (target: unknown) =>
      typeof target === 'object' && target !== null && #value in target
        ? target.#value
        : undefined;

    static set = (target: object, value: Value) => {
      const holder = #value in target ? target : new Field(target);

      holder.#value = value;
    };
  };
}
