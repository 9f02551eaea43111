import type { Change, Project } from '../project/types.js';
import type { Rewrite } from '../runner/rewrite.js';
import type {
  API,
  FileInfo,
  Row,
  Scans,
  Transform,
  TransformTraits,
} from '../runner/transform.js';

type OptionTypes = {
  boolean: boolean;
  list: string[];
  number: number;
  string: string;
};

export type OptionSpec = {
  [Name in keyof OptionTypes]: {
    readonly type: Name;
    readonly description?: string;
    readonly required?: boolean;
    readonly default?: Readonly<OptionTypes[Name]>;
    readonly choices?: readonly (number | string)[];
    /** What a string, or each string of a list, must match. */
    readonly pattern?: RegExp;
  };
}[keyof OptionTypes];

export type OptionSpecs = Readonly<Record<string, OptionSpec>>;

export type OptionsOf<Specs extends OptionSpecs> = {
  readonly [Name in keyof Specs]:
    | OptionTypes[Specs[Name]['type']]
    | (Specs[Name] extends { required: true } | { default: unknown }
        ? never
        : undefined);
};

export type OptionValues = Readonly<Record<string, unknown>>;

/** Gives `true`, or the reason why the recipe does not apply. */
export type ProjectTest<Options = OptionValues> = (
  project: Project,
  options: Options,
) => boolean | string;

/** A glob of the path, a pattern of the source, or a function. */
export type FileTest<Options = OptionValues> =
  RegExp | string | ((file: FileInfo, options: Options) => boolean);

/** What a recipe's step may return: any `Change`, data for later steps, or a row of a table. */
export type RecipeChange =
  | Change
  /** Later steps of the recipe read it as `scans[name]`. */
  | {
      readonly kind: 'share';
      readonly name: string;
      readonly data: Scans[string];
    }
  | { readonly kind: 'row'; readonly table: string; readonly row: Row };

export type StepContext = {
  readonly scans: Scans;
  /** The files that the run is about, as earlier steps left them. `wholeProject` goes beyond the paths that the user gave. */
  files(options?: { readonly wholeProject?: boolean }): string[];
  /** Asks the user. Without a terminal it fails, and lists the choices. */
  choose(question: string, choices: readonly string[]): Promise<string>;
};

export type StepFunction<Options> = (
  project: Project,
  options: Options,
  context: StepContext,
) => Promise<readonly RecipeChange[]> | readonly RecipeChange[];

type Described = {
  readonly title?: string | undefined;
  readonly description?: string | undefined;
};

export type FunctionStep<Options = OptionValues> = Described & {
  readonly run: StepFunction<Options>;
};

type FileStep = Described &
  TransformTraits & {
    /** Whether to go beyond the paths that the user gave. */
    readonly wholeProject?: boolean;
  };

export type TransformStep<Options = OptionValues> = FileStep & {
  /** The function, or the absolute path of a module that exports it. */
  readonly transform: Transform<Options> | string;
  /** @internal Whether it is told absolute paths. */
  readonly absolutePaths?: boolean;
  /** @internal Whether it was given on its own, as with `-t`, and not as part of a recipe. */
  readonly isPlain?: boolean;
  /** @internal What to run. `transform` is then only a name. */
  readonly rewrite?: Rewrite;
};

export type ScanStep<Options = OptionValues> = FileStep & {
  readonly name: string;
  readonly scan: (file: FileInfo, api: API, options: Options) => unknown;
};

/** One package of a workspace: its folder, without the other packages in it. */
export type PackageScope = {
  readonly folder: string;
  readonly excluded: readonly string[];
};

export type RecipeUse<Options = OptionValues> = {
  readonly recipe: Recipe;
  readonly options?: OptionValues | ((options: Options) => OptionValues);
  /** @internal The file that exports the recipe, where a worker can load it. */
  readonly modulePath?: string;
  /** @internal */
  readonly scope?: PackageScope;
};

export type RecipeStep<Options = OptionValues> =
  | Recipe
  | RecipeUse<Options>
  | ScanStep<Options>
  | StepFunction<Options>
  | TransformStep<Options>
  | FunctionStep<Options>
  | (Described & {
      readonly command: string;
      readonly args?: readonly string[];
    });

export type Example = {
  readonly title?: string;
  readonly options?: OptionValues;
  readonly before: Readonly<Record<string, string>>;
  /** The files that differ afterwards. `null` is one that is gone. */
  readonly after: Readonly<Record<string, string | null>>;
};

export type RecipeDefinition<
  Specs extends OptionSpecs = OptionSpecs,
  Options = OptionsOf<Specs>,
> = {
  readonly name: string;
  readonly displayName?: string | undefined;
  readonly description?: string | undefined;
  readonly tags?: readonly string[];
  readonly maintainers?: readonly string[];
  readonly examples?: readonly Example[];
  /** What one changed file would take by hand. */
  readonly effortMinutes?: number;
  readonly options?: Specs;
  /** The recipe is skipped unless the project passes all of these. */
  readonly appliesTo?: readonly ProjectTest<Options>[];
  /** Its transforms and scans visit only the files that pass all of these. */
  readonly files?: readonly FileTest<Options>[];
  readonly steps: readonly RecipeStep<Options>[];
  /** Repeats the steps until a cycle changes nothing, at most this often. */
  readonly maxCycles?: number;
  /** @internal Whether it takes options that it does not declare. */
  readonly isOpen?: boolean;
};

/** A checked recipe, as `defineRecipe` gives it. It can be run, or be a step of another recipe. */
export interface Recipe extends RecipeDefinition<OptionSpecs, OptionValues> {
  readonly kind: 'recipe';
}
