import { resolve } from 'node:path';
import openBrowser from 'open';
import { startServer } from '../serve/server.ts';

interface ServeOptions {
  port?: number;
  open: boolean;
  plugins: string;
}

/** Returns once the server listens. It runs until the process is told to stop. */
export async function serve(file: string | undefined, { port, open, plugins }: ServeOptions): Promise<void> {
  const server = await startServer({ file: file && resolve(file), plugins }, port);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'])
    process.once(signal, () => server.close().then(() => process.exit()));
  console.log(server.address);
  console.error('Tacet is at the address above. Press Ctrl+C to stop it.');
  if (open)
    await openBrowser(server.address).catch(() =>
      console.error('No browser could be started. Open the address in one.'),
    );
}
