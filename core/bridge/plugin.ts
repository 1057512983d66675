/** Installing plugins and changing how they run. No call here is ever made by opening a piece. */

export interface PluginInfo {
  /** Its file or folder in the plugin folder, by which the calls name it. */
  file: string;
  path: string;
  /** Its node type, or the likeliest one if it is not loaded. */
  name: string;
  description?: string;
  version?: string;
  author?: string;
  /** Why it is not loaded. */
  error?: string;
  disabled: boolean;
  /** `lapsed` if it has changed since it was trusted, and so runs in the sandbox again. */
  trust: 'sandboxed' | 'trusted' | 'lapsed';
  /** Stands for its contents. */
  digest?: string;
}

/** A path of the host, or what a browser was given. */
export type PluginSource =
  { path: string } | { name: string; bytes: Uint8Array } | { name: string; files: [path: string, bytes: Uint8Array][] };

export interface Installation {
  name: string;
  path: string;
  /** With `clash`, nothing was done: another plugin, at `path`, has the name. */
  outcome: 'installed' | 'unchanged' | 'clash';
}

export interface PluginCalls {
  plugins(): { folder: string; installed: PluginInfo[] };
  examplePlugins(): PluginInfo[];
  installPlugin(source: PluginSource, replace: boolean): Installation;
  /** Writes a short working processor into the plugin folder, and returns its path. */
  newPlugin(name: string): string;
  removePlugin(file: string): void;
  enablePlugin(file: string, enabled: boolean): void;
  /** Trusts the contents that have this digest, or with null takes the trust back. */
  trustPlugin(file: string, digest: string | null): void;
}

export interface PluginEvents {
  pluginsChanged: null;
}

export const PLUGIN_EXTENSIONS = ['.js', '.mjs', '.ts', '.zip'];

/** The most that a plugin may hold, unpacked. */
export const PLUGIN_SIZE = { files: 500, bytes: 16 * 2 ** 20 };

/** Whether a file or folder of this name counts as part of a plugin. */
export const isPluginPart = (name: string): boolean => !/^(\.|node_modules$|__MACOSX$)/.test(name);
