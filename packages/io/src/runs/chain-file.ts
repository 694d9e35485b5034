// One chain in a run's folder: a CSV file that grows, and checkpoints that say how much of it counts.
// Rows reach the disk before the checkpoint that counts them, so a crash at any moment leaves a true one.

import * as fs from "node:fs";
import { join } from "node:path";
import { CaromError, TRANSITION_COLUMNS, type Transitions } from "@carom/core";
import { attempt } from "../file-error.ts";
import { withFile } from "../write.ts";
import { eachLine, faultAt, parseRow } from "./lines.ts";
import { readSealed, writeSealed } from "./sealed.ts";
import { type ChainLayout, StanCsv } from "./stan-csv.ts";

/** All else in a checkpoint is stored as it is. */
interface Counted {
  kept: number;
  facts?: Parameters<StanCsv["footer"]>[0] & { tuning: { spacing: number; stepSize?: number } };
}

interface Stored {
  /** The model, the seed and the chain's id. */
  owner: string;
  /** The length of the CSV file, up to the last row that counts. */
  bytes: number;
  /** Whether the file has the columns of Hamiltonian transitions. */
  hasTransitions?: boolean;
  checkpoint: Counted;
}

export interface Overseer {
  /** Called before each write. It throws to forbid it. */
  beforeWrite(): void;
  notify(message: string): void;
}

/** The time between checkpoints is a tenth of the time run, up to this many milliseconds. */
const LONGEST_GAP = 2000;

function writeAt(descriptor: number, text: string, position: number): number {
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length; )
    done += fs.writeSync(descriptor, bytes, done, bytes.length - done, position + done);
  return bytes.length;
}

export class ChainFile {
  checkpoint?: Counted;
  private csv: StanCsv;
  private readonly layout: ChainLayout;
  private readonly path: string;
  private readonly latest: string;
  private readonly previous: string;
  private readonly owner: string;
  private readonly overseer: Overseer;
  private readonly began = performance.now();
  private bytes = 0;
  private savedAt = -Infinity;
  private isSaved = true;
  /** Whether the latest checkpoint on disk is one to fall back on. */
  private isLatestSound = false;
  private isTrimmed = false;

  constructor(folder: string, layout: ChainLayout, overseer: Overseer) {
    this.csv = new StanCsv(layout);
    this.layout = layout;
    this.path = join(folder, `chain-${layout.id}.csv`);
    this.latest = join(folder, `chain-${layout.id}.checkpoint`);
    this.previous = `${this.latest}.previous`;
    this.owner = [layout.model, layout.seed, layout.id].join();
    this.overseer = overseer;
    this.recover();
  }

  save(checkpoint: Counted, rows?: Float64Array, transitions?: Transitions): void {
    if (rows) {
      const header = this.bytes === 0 ? this.begin(checkpoint, transitions) : "";
      this.append(header + this.csv.lines(rows, transitions?.records));
    }
    this.checkpoint = checkpoint;
    this.isSaved = false;
    const now = performance.now();
    if (!rows || now - this.savedAt >= Math.min(LONGEST_GAP, (now - this.began) / 10)) this.flush();
  }

  flush(): void {
    const { checkpoint, owner, bytes } = this;
    if (this.isSaved || !checkpoint) return;
    this.overseer.beforeWrite();
    if (bytes > 0) this.settle("");
    const stored: Stored = { owner, bytes, hasTransitions: this.csv.hasTransitions, checkpoint };
    writeSealed(this.latest, stored, this.isLatestSound ? this.previous : undefined);
    this.isSaved = this.isLatestSound = true;
    this.savedAt = performance.now();
  }

  /** Ends the file as CmdStan does. */
  finish(): void {
    const facts = this.checkpoint?.facts;
    if (facts) this.settle(this.csv.footer(facts));
  }

  read(every: number, onRows: (rows: Float64Array) => void): void {
    const { path, bytes } = this;
    const { places, width } = this.csv;
    // A row's transitions land where the next row will be, or past the last.
    const room = width * Math.ceil(8192 / width);
    const block = new Float64Array(room + places.length - width);
    // The line that names the columns is no draw.
    let [count, at, end] = [-1, 0, 0];
    const last = eachLine(path, (line) => {
      ({ end } = line);
      if (line.text[0] !== "#" && count++ >= 0 && (count - 1) % every === 0) {
        parseRow(path, line, places, block, at);
        at = (at + width) % room;
        if (at === 0) onRows(block.subarray(0, room));
      }
      return end < bytes;
    });
    if (end !== bytes || count !== this.checkpoint?.kept)
      throw faultAt(path, last, "the file has been changed, and no longer fits its checkpoint");
    onRows(block.subarray(0, at));
  }

  /** The first draws settle the file's columns, and its header. */
  private begin({ facts }: Counted, transitions?: Transitions): string {
    const { layout } = this;
    this.csv = new StanCsv(layout, !!transitions && layout.version !== 1);
    const recorded = transitions?.records[TRANSITION_COLUMNS.indexOf("stepsize__")];
    const stepSize = recorded ?? facts?.tuning.stepSize ?? facts?.tuning.spacing ?? 1;
    return this.csv.header({ stepSize, maxDepth: transitions?.maxDepth });
  }

  private append(text: string): void {
    this.overseer.beforeWrite();
    this.write((descriptor) => {
      // Rows past the checkpoint are drawn again.
      if (!this.isTrimmed) fs.ftruncateSync(descriptor, this.bytes);
      this.isTrimmed = true;
      this.bytes += writeAt(descriptor, text, this.bytes);
    });
  }

  /** Puts the count in the header and `ending` after the last row, and waits for the disk. */
  private settle(ending: string): void {
    this.write((descriptor) => {
      writeAt(descriptor, this.csv.opening(this.checkpoint?.kept ?? 0), 0);
      fs.ftruncateSync(descriptor, this.bytes + writeAt(descriptor, ending, this.bytes));
      fs.fsyncSync(descriptor);
    });
  }

  private write(action: (descriptor: number) => void): void {
    const { path } = this;
    attempt(`write ${path}`, () => withFile(path, this.bytes === 0 ? "w" : "r+", action));
  }

  /** Takes the latest checkpoint that is whole, and whose rows are all there. */
  private recover(): void {
    const { path, latest, previous } = this;
    const size = fs.statSync(path, { throwIfNoEntry: false })?.size ?? 0;
    const faults: string[] = [];
    for (const file of [latest, previous].filter((each) => fs.existsSync(each))) {
      const stored = readSealed(file) as Stored | undefined;
      if (!stored) faults.push(`${file} is damaged`);
      else if (stored.owner !== this.owner) faults.push(`${file} is another chain's`);
      else if (stored.bytes > size) faults.push(`${path} is shorter than ${file} says`);
      else {
        ({ bytes: this.bytes, checkpoint: this.checkpoint } = stored);
        this.csv = new StanCsv(this.layout, stored.hasTransitions);
        this.isLatestSound = file === latest;
        break;
      }
    }
    // A finished file with no checkpoint has had it removed.
    if (!this.checkpoint && (faults.length > 1 || (faults.length === 0 && this.isFinished(size)))) {
      throw new CaromError(
        "file",
        `The chain can't go on: ${faults.join(", and ") || `${latest} is missing`}. Nothing was changed. ` +
          `To draw it again from its start, move ${path} and its checkpoints away.`,
      );
    }
    if (faults.length === 0) return;
    const kept = this.checkpoint?.kept ?? 0;
    this.overseer.notify(
      `${faults[0]}, so the chain goes back to the checkpoint before, at draw ${kept}.`,
    );
  }

  private isFinished(size: number): boolean {
    let last = "";
    if (size > 0)
      eachLine(this.path, ({ text }) => {
        last = text;
      });
    return last === "# ";
  }
}
