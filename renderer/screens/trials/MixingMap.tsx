import { Copy } from 'lucide-react';
import type { CSSProperties, ReactNode } from 'react';
import type { MixingMatrix, MixingView } from '../../../main/inspect/mixing.ts';
import { useChoice } from '../../frame/session.ts';
import { Term } from '../../glossary/Term.tsx';
import { IconButton } from '../../widgets/Button.tsx';
import { Select } from '../../widgets/fields.tsx';
import { Badge } from '../../widgets/states.tsx';
import { copyTable } from '../../widgets/table/DataTable.tsx';
import { type ItemColumn, plainTable } from '../../widgets/table/plain-table.ts';

const monthName = (month: number): string =>
  new Date(2000, month - 1).toLocaleString('en-GB', { month: 'long' });

/** The root of the share sets the shade, so that the many small shares can be told apart. */
const shade = (share: number): CSSProperties =>
  ({ '--shade': `${Math.sqrt(share) * 100}%` }) as CSSProperties;

function percentage(share: number): string {
  if (share === 0) return '·';
  return share < 0.0005 ? '<0.1' : (share * 100).toFixed(1);
}

function copyMatrix({ stocks, areas }: MixingView, shares: number[][]): void {
  const columns = stocks.map((label, stock): ItemColumn<number> => ({
    label,
    type: 'number',
    entry: (area) => shares[stock][area],
  }));
  copyTable(
    plainTable('Mixing', [...areas.keys()], [{ label: 'Area', entry: (area) => areas[area] }, ...columns]),
  );
}

export function MixingMap({ mixing, trial }: { mixing: MixingView; trial: string }): ReactNode {
  const { stocks, areas, matrices, fitted, attractiveArea } = mixing;
  const classes = matrices.map(({ animals }) => animals);
  const months = mixing.months?.map(monthName) ?? [];
  const [animals, setAnimals] = useChoice('mixing class', classes);
  const [month, setMonth] = useChoice('mixing month', months);
  const matrix: MixingMatrix = matrices[classes.indexOf(animals)];
  const shares = matrix.shares[Math.max(0, months.indexOf(month))];
  return (
    <div className="mixing stack padded unshrunk">
      {(classes.length > 1 || months.length > 1) && (
        <div className="row">
          {classes.length > 1 && (
            <Select label="Class" hideLabel value={animals} options={classes} onChange={setAnimals} />
          )}
          {months.length > 1 && (
            <Select label="Month" hideLabel value={month} options={months} onChange={setMonth} />
          )}
        </div>
      )}
      <div className="row">
        <Badge tone={fitted ? 'good' : undefined}>
          <Term
            definition={
              fitted
                ? 'From the fit to the actual data.'
                : 'Where conditioning starts. Once the trial is conditioned, the fitted values are shown.'
            }
          >
            {fitted ? 'Fitted values' : 'Starting values'}
          </Term>
        </Badge>
        <span className="fill" />
        <IconButton
          icon={Copy}
          label="Copy the mixing matrix for a spreadsheet"
          onClick={() => copyMatrix(mixing, shares)}
        />
      </div>
      <table className="heat-map number" aria-label={`Mixing matrix of ${trial}`}>
        <thead>
          <tr>
            <th scope="col">Area</th>
            {stocks.map((stock) => (
              <th key={stock} scope="col">
                {stock}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {areas.map((name, area) => (
            <tr key={name}>
              <th scope="row">{name}</th>
              {stocks.map((stock, index) => (
                <td key={stock} style={shade(shares[index][area])}>
                  {percentage(shares[index][area])}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <p className="small muted">
        The percentage of each <Term name="stock" /> that is in each area; each column adds up to 100.
        {attractiveArea &&
          ` These are the shares before whaling: ${attractiveArea} draws more whales in as it empties.`}
      </p>
    </div>
  );
}
