import { z } from 'zod';
import { command } from '../command.ts';
import { nothing } from '../inputs.ts';
import { builtInListings, describeStudy } from '../study-description.ts';
import { studyDraftSchema } from '../study-draft.ts';

export const studyCommands = {
  'studies.list': command(nothing, builtInListings),

  /** Trial states are those of the open archive. */
  'study.describe': command(z.strictObject({ study: studyDraftSchema }), ({ study }, context) =>
    describeStudy(context.study(study), context.desk.archive),
  ),
};
