import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll } from 'vitest';
import { ROOT } from '../../scripts/folders.ts';
import { testCommandLine, testLibrary, User } from './user.ts';

const user = new User();

// The repository is a copy of the working tree, so that changes are tested before they are committed.
beforeAll(async () => {
  const repository = user.path('repository');
  const files = await user.run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], ROOT);
  for (const file of files.split('\0').filter((name) => name && existsSync(join(ROOT, name))))
    cpSync(join(ROOT, file), join(repository, file));
  const git = (...values) =>
    user.run('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.org', ...values], repository);
  await git('init');
  await git('add', '.');
  await git('commit', '--no-gpg-sign', '--quiet', '-m', 'Copy the working tree');
  await user.install(`git+${pathToFileURL(repository)}`);
});

testCommandLine(user, [user.path('node_modules/.bin/tacet')]);
testLibrary(user);
