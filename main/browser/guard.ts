import { randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

export const LOOPBACK = '127.0.0.1';

export function createSecret(): string {
  return randomBytes(24).toString('hex');
}

export function isSecret(offered: string, secret: string): boolean {
  const [first, second] = [Buffer.from(offered), Buffer.from(secret)];
  return first.length === second.length && timingSafeEqual(first, second);
}

/**
 * Any page in the browser can send requests to a loopback port. A wrong Host betrays one whose own name
 * has been pointed here (DNS rebinding), and a wrong Origin one that calls from elsewhere.
 */
export function isFromOwnPage({ headers: { host, origin }, socket }: IncomingMessage): boolean {
  const isOwnHost = [LOOPBACK, 'localhost'].some((name) => host === `${name}:${socket.localPort}`);
  return isOwnHost && (origin === undefined || origin === `http://${host}`);
}
