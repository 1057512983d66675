/** What the transport shows of playback, beyond where it stands. */
import { create } from 'zustand';

interface PlaybackStatus {
  /** Left and right, with 1 as full scale. They change many times a second, so subscribe outside React. */
  peaks: readonly [number, number];
  /** Notes are being dropped to keep up. */
  overloaded: boolean;
  /** The latest edit has an error, and what plays is the score from before it. */
  behind: boolean;
}

export const QUIET: PlaybackStatus = { peaks: [0, 0], overloaded: false, behind: false };

export const usePlaybackStatus = create<PlaybackStatus>(() => QUIET);
