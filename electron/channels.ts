/** The names under which main and the preload script talk. */
export const CALL_CHANNEL = 'earmark:call';
export const SIGNAL_CHANNEL = 'earmark:signal';
export const PORT_CHANNEL = 'earmark:port';
