// Catches values of shape [n, 1] against arguments of shape [n], each of which then counts n times.

import { isSummedInto, tf } from "@carom/autodiff/trace";
import type { Law } from "./law.ts";

/** Why these log densities count some values more than once, if they do. */
export function broadcastFault(law: Law, x: tf.Tensor, logProb: tf.Tensor): string | undefined {
  const expected = x.shape.slice(0, x.rank - law.valueRank);
  if (logProb.size === tf.util.sizeFromShape(expected)) return undefined;
  return (
    `values of shape [${x.shape}] would be broadcast against ${law.name} of shape ` +
    `[${law.shape}], and each would count several times. Make the shapes agree, as with tf.reshape.`
  );
}

/** The tables of log densities that each trace's back end has made. They are right in a mixture, but not in a sum. */
const tables = new WeakMap<object, { table: tf.Tensor; fault: string }[]>();

export function noteBroadcast(law: Law, x: tf.Tensor, table: tf.Tensor): tf.Tensor {
  const grows =
    table.size * tf.util.sizeFromShape(x.shape.slice(x.rank - law.valueRank)) >
    tf.util.sizeFromShape(law.shape);
  const fault = grows && broadcastFault(law, x, table);
  if (fault) tables.set(tf.backend(), [...(tables.get(tf.backend()) ?? []), { table, fault }]);
  return table;
}

/** The fault of any such table that is simply added up in a term. */
export function broadcastIn(term: tf.Tensor): string | undefined {
  return tables.get(tf.backend())?.find(({ table }) => isSummedInto(table, term))?.fault;
}
