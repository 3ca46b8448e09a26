/** A browser delays a chain of timers by 4 ms each, but not a chain of messages. */
const channel = new MessageChannel();
const waiting: (() => void)[] = [];
channel.port1.onmessage = (): void => waiting.shift()?.();

export function inNextTurn(work: () => void): void {
  waiting.push(work);
  channel.port2.postMessage(null);
}

export function nextTurn(): Promise<void> {
  return new Promise(inNextTurn);
}
