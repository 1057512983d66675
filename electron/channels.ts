/** The IPC channel of the bridge's messages, both ways. */
export const BRIDGE = 'tacet:bridge';

/** Sent as a page starts, also after a reload, so that it gets a session of its own. */
export const HELLO = 'tacet:hello';
