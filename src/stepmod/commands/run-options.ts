import type { OptionValues } from '../../toolkit/recipes/types.js';
import type { RunSettings } from '../../toolkit/runner/transform.js';
import type { Safeguards } from '../safeguards/run-safeguarded.js';

/** What runs without `-t`, as in jscodeshift. */
export const DEFAULT_TRANSFORM = 'transform.js';

/** The flags of `run`. `rewrite` and `fleet run` take some of them too. */
export type RunCommandOptions = Pick<RunSettings, 'babelConfig' | 'parser'> &
  Safeguards & {
    readonly bail?: boolean | undefined;
    readonly check?: boolean | undefined;
    readonly cpus?: number | undefined;
    /** jscodeshift's `--dry`: no writing, and no diffs either. */
    readonly dry?: boolean | undefined;
    readonly dryRun?: boolean | undefined;
    readonly extensions?: string | undefined;
    /** The flags that `stepmod` does not know, as they were typed. */
    readonly flags: OptionValues;
    readonly gitignore: boolean;
    readonly ignoreConfigs: readonly string[];
    readonly ignorePatterns: readonly string[];
    readonly install: boolean;
    /** What jscodeshift would hand to a transform. */
    readonly options: OptionValues;
    readonly json?: boolean | undefined;
    readonly parserConfig?: string | undefined;
    readonly paths: readonly string[];
    readonly print?: boolean | undefined;
    readonly projectRoot: string;
    /** The time that one file may take. */
    readonly seconds: number;
    /** Flags of ours that a codemod which takes them gets too. */
    readonly sharedFlags?: OptionValues | undefined;
    readonly silent?: boolean | undefined;
    readonly stdin?: boolean | undefined;
    readonly tables?: string | undefined;
    readonly transforms: readonly string[];
    readonly verbosity: number;
  };
