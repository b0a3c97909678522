import type { Command } from 'commander';
import { createStudy } from '../../import/create-study.ts';
import { listStudies, STUDY_FILE, TEMPLATE } from '../../import/study-folder.ts';
import { counted } from '../../tables/fields.ts';

async function create(folder: string, { from }: { from: string }): Promise<void> {
  const files = await createStudy(folder, from);
  const argument = /^[\w./\\:-]+$/.test(folder) ? folder : `"${folder}"`;
  // The bare name of a built-in study would not mean this folder.
  const study = [TEMPLATE, ...listStudies()].includes(folder) ? `./${folder}` : argument;
  process.stdout.write(
    `Made ${folder} from ${from}, with ${counted(files.length, 'file')}. Edit ${STUDY_FILE} and the tables, then:\n` +
      `  rorqual check ${study}\n  rorqual run ${study}\n`,
  );
}

export function define(command: Command): void {
  command
    .argument('<folder>', 'a folder that is empty or does not exist yet')
    .option('--from <study>', 'a built-in name, a folder, or the small commented template', TEMPLATE)
    .addHelpText('after', '\nExample:\n  rorqual new my-study --from brydes')
    .action(create);
}
