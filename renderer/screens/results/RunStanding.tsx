import type { ReactNode } from 'react';
import { show, useRun } from '../../frame/session.ts';
import { Button } from '../../widgets/Button.tsx';
import { counted, formatShare } from '../../widgets/format.ts';
import { Badge, EmptyState } from '../../widgets/states.tsx';

/** A percentile of fewer replicates than this is simply the lowest of them. */
const FEW_REPLICATES = 21;

/** What stands behind the numbers on the screen, and whatever should temper trust in them. */
export function RunStanding(): ReactNode {
  const { title, replicates, seed, stored, wanted, failedProjections } = useRun();
  return (
    <>
      <span className="fill clip muted">
        {title}: {counted(replicates, 'replicate')}, seed {seed}
      </span>
      {replicates < FEW_REPLICATES && <Badge tone="warning">Too few replicates for a sound 5% point</Badge>}
      {stored < wanted && <Badge tone="warning">Unfinished: {formatShare(stored / wanted)} stored</Badge>}
      {failedProjections > 0 && (
        <Badge tone="warning">{counted(failedProjections, 'projection')} failed</Badge>
      )}
    </>
  );
}

export function NothingProjected(): ReactNode {
  return (
    <EmptyState
      title="This run only conditions"
      action={
        <>
          <Button onClick={() => show('conditioning')}>See the conditioning</Button>
          <Button kind="primary" onClick={() => show('trials')}>
            Choose procedures to run
          </Button>
        </>
      }
    >
      Run its trials with one or more procedures. The fits that it has made will be used again.
    </EmptyState>
  );
}
