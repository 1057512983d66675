let compiled: Promise<WebAssembly.Module> | undefined;

async function compile(): Promise<WebAssembly.Module> {
  const response = await fetch('csound/csound.wasm').catch(() => undefined);
  if (!response?.ok) throw new Error('Cannot load Csound (csound/csound.wasm). Start Tacet again, or build it again.');
  return WebAssembly.compile(await response.arrayBuffer());
}

/** Compiled once, and shared by every worker. */
export function csoundModule(): Promise<WebAssembly.Module> {
  compiled ??= compile().catch((error) => {
    compiled = undefined;
    throw error;
  });
  return compiled;
}
