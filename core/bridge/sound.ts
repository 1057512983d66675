export type SoundCalls = Record<never, never>;
export type SoundEvents = Record<never, never>;
