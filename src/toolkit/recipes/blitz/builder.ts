import {
  addDependencies,
  type Dependency,
  install,
} from '../../packages/add-dependencies.js';
import { CodemodError } from '../../errors.js';
import { defineRecipe, toRecipeName } from '../define-recipe.js';
import { inFolder } from '../load-recipe.js';
import type {
  OptionValues,
  Recipe,
  RecipeStep,
  StepFunction,
} from '../types.js';
import { addNewFiles } from './new-files.js';
import { type FileTransform, transformFile } from './transform-file.js';

/** A value, or a function of the flags that gives it. */
type Argument<T> = T | ((flags: OptionValues) => T);
type Config<Fields> = { stepName?: string; explanation?: string } & Fields;

export function getExecutorArgument<T>(
  input: Argument<T>,
  flags: OptionValues,
): T {
  return typeof input === 'function'
    ? (input as (flags: OptionValues) => T)(flags)
    : input;
}

/** Splits at spaces outside quotes. No shell sees the result. */
function splitCommand(line: string): string[] {
  const words = line.match(/(?:"(?:\\.|[^"\\])*"|'[^']*'|\\.|\S)+/gs) ?? [];
  const operator = words.find((word) => /^(&&?|\|\|?|;|[<>]+)$/.test(word));

  if (operator)
    throw new CodemodError(
      `The command runs without a shell, so it cannot hold ${operator}. Give each command a step.`,
    );

  return words.map((word) =>
    word.replace(
      /"((?:\\.|[^"\\])*)"|'([^']*)'|\\([\s"'])/gs,
      (_, double?: string, single?: string, escaped?: string) =>
        double?.replace(/\\(["\\])/g, '$1') ?? single ?? escaped ?? '',
    ),
  );
}

class Builder {
  #description: string | undefined;
  #link: string | undefined;
  #name = 'recipe';
  #owner: string | undefined;
  readonly #steps: RecipeStep[] = [];

  setName(name: string): this {
    this.#name = name;

    return this;
  }

  setDescription(description: string): this {
    this.#description = description;

    return this;
  }

  setOwner(owner: string): this {
    this.#owner = owner;

    return this;
  }

  setRepoLink(link: string): this {
    this.#link = link;

    return this;
  }

  addAddDependenciesStep(
    config: Config<{ packages: Argument<readonly Dependency[]> }>,
  ): this {
    return this.#add(config, (project, flags) => {
      const changes = addDependencies(
        project,
        getExecutorArgument(config.packages, flags),
      );

      return changes.length > 0 ? [...changes, install(project)] : [];
    });
  }

  addNewFilesStep(
    config: Config<{
      targetDirectory?: Argument<string>;
      templatePath: Argument<string>;
      templateValues?: Argument<OptionValues>;
    }>,
  ): this {
    return this.#add(config, (project, flags, context) =>
      addNewFiles(project, context, {
        force: flags['force'] === true,
        target: getExecutorArgument(config.targetDirectory, flags) ?? '.',
        templatePath: getExecutorArgument(config.templatePath, flags),
        values: getExecutorArgument(config.templateValues, flags) ?? {},
      }),
    );
  }

  addTransformFilesStep(
    config: Config<
      FileTransform & {
        selectTargetFiles?: (flags: OptionValues) => string[];
        singleFileSearch?: Argument<string>;
      }
    >,
  ): this {
    return this.#add(config, (project, flags, context) =>
      transformFile(
        project,
        context,
        config.selectTargetFiles?.(flags) ??
          getExecutorArgument(config.singleFileSearch, flags),
        config,
      ),
    );
  }

  addRunCommandStep(
    config: Config<{ command: Argument<string | readonly string[]> }>,
  ): this {
    return this.#add(config, (_project, flags) => {
      const given = getExecutorArgument(config.command, flags);
      const [command, ...args] =
        typeof given === 'string' ? splitCommand(given) : given;

      if (!command) throw new CodemodError('The command is empty.');

      return [{ kind: 'task', command, args }];
    });
  }

  printMessage(
    config: Config<{ message: Argument<string>; successIcon?: string }>,
  ): this {
    return this.#add(config, (_project, flags) => [
      {
        kind: 'note',
        message: [
          config.successIcon ?? [],
          getExecutorArgument(config.message, flags),
        ]
          .flat()
          .join(' '),
      },
    ]);
  }

  build(): Recipe {
    return defineRecipe({
      description:
        [this.#description, this.#link].filter(Boolean).join('\n') || undefined,
      displayName: this.#name,
      isOpen: true,
      maintainers: this.#owner ? [this.#owner] : [],
      name: toRecipeName(this.#name),
      steps: [...this.#steps],
    });
  }

  #add(
    { explanation, stepName }: Config<unknown>,
    run: StepFunction<OptionValues>,
  ): this {
    this.#steps.push({
      description: explanation,
      run: (project, flags, context) =>
        inFolder(project.root, () => run(project, flags, context)),
      title: stepName,
    });

    return this;
  }
}

export function RecipeBuilder(): Builder {
  return new Builder();
}
