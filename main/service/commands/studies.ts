import { z } from 'zod';
import { changeChecked } from '../../../core/study/changes.ts';
import { resolveSettings } from '../../../core/study/resolve.ts';
import { changes } from '../../../core/study/schema/common.ts';
import { procedureSchema } from '../../../core/study/schema/procedure.ts';
import { findNamed } from '../../../core/study/trials.ts';
import { command } from '../command.ts';
import { label, nothing } from '../inputs.ts';
import { builtInListings, describeStudy } from '../study-description.ts';
import { studyDraftSchema } from '../study-draft.ts';

export const studyCommands = {
  'studies.list': command(nothing, builtInListings),

  /** Trial states are those of the open archive. */
  'study.describe': command(z.strictObject({ study: studyDraftSchema }), ({ study }, context) =>
    describeStudy(context.study(study), context.desk.archive),
  ),

  /** Every setting of one trial. With `changes`, it also checks a form before the copy is made. */
  'study.settings': command(
    z.strictObject({
      study: studyDraftSchema,
      trial: label,
      scenario: label.optional(),
      changes: changes.optional(),
    }),
    ({ study, ...selection }, context) => resolveSettings(context.study(study).definition, selection),
  ),

  /** A checked copy of a procedure, to add to a draft. Changes are by dotted path, such as `rmp.tuning`. */
  'study.copyProcedure': command(
    z.strictObject({ study: studyDraftSchema, from: label, name: label, changes }),
    ({ study, from, name, changes }, context) => {
      const original = findNamed('procedure', from, context.study(study).definition.procedures);
      return changeChecked(procedureSchema, { ...original, name }, [changes]);
    },
  ),
};
