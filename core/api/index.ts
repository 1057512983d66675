/** The node API: all that a node module may import. What it uses of this is bundled into it. */
export type * from './arrangement.ts';
export type * from './context.ts';
export * from './matrix.ts';
export * from './node.ts';
export type * from './properties.ts';
export * from './score.ts';
export * from './space.ts';
