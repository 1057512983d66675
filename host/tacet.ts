#!/usr/bin/env node
/** The command line. Each command's code is loaded only when it is called, so that the others start quickly. */
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { Command, CommanderError, InvalidArgumentError } from 'commander';
import { suggestion } from '../core/expression/nearest.ts';
import { messageOf } from '../core/graph/problem.ts';
import { version } from '../package.json';
import { about, Reported, UsageError } from './commands/report.ts';
import { userPath } from './folders.ts';

const number =
  (wanted: string, isGood: (value: number) => boolean) =>
  (text: string): number => {
    if (text.trim() === '' || !isGood(Number(text))) throw new InvalidArgumentError(`It must be ${wanted}.`);
    return Number(text);
  };

const program = new Command('tacet')
  .description('Compose with music graphs. With no command, it opens the editor.')
  .version(version)
  .option('--plugins <dir>', "use this folder in place of the user's plugin folder", (folder) => resolve(folder))
  .configureHelp({ showGlobalOptions: true })
  .exitOverride();

const withPlugins = <T extends object>(options: T): T & { plugins: string } => ({
  ...options,
  plugins: program.opts().plugins ?? userPath('plugins'),
});

const rendering = (name: string): Command =>
  program
    .command(name)
    .argument('<file>', 'an MML or MIDI file')
    .option('--seed <n>', "use this seed in place of the piece's", number('a whole number', Number.isSafeInteger))
    .option(
      '--until <seconds>',
      'keep the notes that start before this time',
      number('a number of seconds above 0', (time) => time > 0 && time < Infinity),
    )
    .option('--input <take>', 'perform with the inputs of a take');

program
  .argument('[file]', 'an MML or MIDI file to open')
  .option('--browser', 'open the editor in a browser')
  .action(async (file: string | undefined, options) => {
    if (file !== undefined && /^[\w-]+$/.test(file) && !existsSync(file)) {
      throw new UsageError(
        `${file} is neither a command nor a file.${suggestion(
          file,
          program.commands.map((command) => command.name()),
        )}`,
      );
    }
    await (await import('./commands/edit.ts')).edit(file, withPlugins({ browser: Boolean(options.browser) }));
  });

program
  .command('serve')
  .description('serve the editor to a browser, and print its address')
  .argument('[file]', 'an MML or MIDI file to open')
  .option(
    '--port <n>',
    'the port to listen on',
    number('a port from 0 to 65535', (port) => Number.isInteger(port) && port >= 0 && port < 65536),
  )
  .option('--no-open', 'do not open a browser')
  .action(async (file, options) => (await import('./commands/serve.ts')).serve(file, withPlugins(options)));

rendering('render')
  .description('render a piece to a file, or print its notes as JSON')
  .option('-o, --output <file>', 'a .mid, .csd, .sco, .wav, .json or .csv file')
  .option('--microtones', 'MIDI: exact pitches, by bends on rotating channels')
  .option(
    '--bits <n>',
    'WAV: 16 or 24',
    number('16 or 24', (bits) => bits === 16 || bits === 24),
  )
  .option(
    '--rate <hertz>',
    'WAV: 44100 or 48000',
    number('44100 or 48000', (rate) => rate === 44100 || rate === 48000),
  )
  .option('--normalise', 'WAV: bring the peak to just under full scale')
  .action((file, options) =>
    about(file, async () => (await import('./commands/render.ts')).render(file, withPlugins(options))),
  );

rendering('check')
  .description('render a piece in full, and print its note count, length, pitch range and warnings')
  .action((file, options) =>
    about(file, async () => (await import('./commands/check.ts')).check(file, withPlugins(options))),
  );

program
  .command('format')
  .description('rewrite a piece in any dialect as current MML')
  .argument('<file>', 'an MML or MIDI file')
  .option('-o, --output <file>', 'write to this file in place of standard output')
  .action((file, options) =>
    about(file, async () => (await import('./commands/format.ts')).format(file, withPlugins(options))),
  );

program
  .command('nodes')
  .description('list the node types')
  .option('--json', 'print their declarations as JSON')
  .action(async (options) => (await import('./commands/nodes.ts')).nodes(withPlugins(options)));

const plugin = program.command('plugin').description('write, install, list and remove plugins');
const pluginCommands = () => import('./commands/plugin.ts');

plugin
  .command('new')
  .description('write a short working processor to start from')
  .argument('<name>', 'its node type, such as MyEcho')
  .option('-o, --output <file>', 'a .js, .mjs or .ts file; by default, one in the plugin folder')
  .action(async (name, options) => (await pluginCommands()).create(name, withPlugins(options)));

plugin
  .command('install')
  .description('check a plugin and copy it into the plugin folder')
  .argument('<path>', 'a .js, .mjs or .ts file, a folder, a .zip, or an example: Euclid, Markov or Canon')
  .action(async (path) => (await pluginCommands()).install(path, withPlugins({})));

plugin
  .command('list')
  .description('list the installed plugins, with their load errors')
  .action(async () => (await pluginCommands()).list(withPlugins({})));

plugin
  .command('remove')
  .description('delete a plugin from the plugin folder')
  .argument('<name>', 'its node type or file name')
  .action(async (name) => (await pluginCommands()).remove(name, withPlugins({})));

// A reader such as `head` may stop listening, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') console.error(`tacet: cannot write the output: ${error.message}`);
  process.exit(error.code === 'EPIPE' ? 0 : 1);
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
  else {
    console.error(error instanceof Reported ? error.message : `tacet: ${messageOf(error)}`);
    process.exitCode = error instanceof UsageError ? 2 : 1;
  }
}
