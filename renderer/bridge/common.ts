import { InputError } from '../../core/errors.ts';
import type { Action } from '../../main/bridge/actions.ts';
import type { Ask, CallHandler, Message, Reply } from '../../main/bridge/answer.ts';
import type { ServiceEvent } from '../../main/service/service.ts';
import type { Bridge } from './bridge.ts';

export function valueOf<Value>(reply: Reply): Value {
  if ('problems' in reply) throw new InputError(reply.problems);
  if ('fault' in reply) throw new Error(reply.fault);
  return reply.value as Value;
}

export interface Common extends Pick<Bridge, 'call' | 'subscribe' | 'onAction' | 'setTitle'> {
  deliver(message: Message): void;
}

/** The part of the bridge that is the same in both fronts. */
export function createCommon(ask: Ask<{ call: CallHandler }>): Common {
  const eventListeners = new Set<(event: ServiceEvent) => void>();
  const actionListeners = new Set<(action: Action) => void>();
  const unheard: Action[] = [];
  return {
    call: (name, input) => ask('call', { name, input }) as Promise<never>,
    subscribe(listener) {
      eventListeners.add(listener);
      return () => void eventListeners.delete(listener);
    },
    onAction(listener) {
      actionListeners.add(listener);
      for (const action of unheard.splice(0)) listener(action);
      return () => void actionListeners.delete(listener);
    },
    setTitle(title) {
      document.title = title;
    },
    deliver(message) {
      if ('event' in message) for (const listener of [...eventListeners]) listener(message.event);
      else if (actionListeners.size === 0) unheard.push(message.action);
      else for (const listener of [...actionListeners]) listener(message.action);
    },
  };
}
