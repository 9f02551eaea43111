export type HeldCalls = {
  /** Makes the calls that were held, in order. Later ones go through at once. */
  release(): void;
  wrap<Args extends unknown[]>(
    callback: (...args: Args) => void,
  ): (...args: Args) => void;
};

/** Holds back what a run of a transform reports, until it is known that this run counts. */
export function holdCalls(): HeldCalls {
  let calls: (() => void)[] | undefined = [];

  return {
    release() {
      for (const call of calls ?? []) call();
      calls = undefined;
    },
    wrap:
      (callback) =>
      (...args) => {
        if (calls) calls.push(() => callback(...args));
        else callback(...args);
      },
  };
}
