import type { Symptom } from "../base/symptoms.js";
import { isMirrored } from "../engine/addressing.js";
import { type Module, modulesOf, PREVALENCES } from "../engine/catalogue.js";
import type { Model } from "../engine/model.js";
import { blankPicture, type Picture, unknownPixels, writtenPart } from "../engine/picture.js";
import { type Axes, UNKNOWN } from "../engine/screen.js";
import type { Chip, DotPanel, Panel } from "../engine/types.js";
import { INIT_COMMANDS } from "../identify/trial.js";
import { oriented } from "../render/orientation.js";
import { supports } from "../session/environment.js";
import type { Session } from "../session/session.js";
import { ALL_AXES, type Difference, difference, type Flaw, TONES, UPRIGHT } from "./difference.js";
import { flips, mend, resets } from "./mend.js";
import { Replay } from "./replay.js";

// What may be on the user's desk, and what this capture would show on each.

/** What is known of the display. */
export interface Bench {
  session: Session;
  /** Nanoseconds. */
  end: number;
  /** All chips, and those besides the session's that the traffic fits. */
  chips: readonly Chip[];
  rivals: readonly Chip[];
  isGiven: { chip: boolean };
}

export function holdsInitialisation({ usage, score, visibility }: Model): boolean {
  return usage.resets > 0 || score.rows.size >= INIT_COMMANDS || visibility.displaySwitch?.everSent === true;
}

/** Each step makes a suspect a few times less likely. Prevalence adds 0, 1 or 2. */
const STEPS = {
  setting: 1,
  rival: 1,
  relative: 2,
  /** No catalogue is complete, so a module may differ from the assumed one in just the way that the user sees. */
  unlisted: 2,
  /** People know the size of their panel, and what they say of their hardware is seldom wrong. */
  otherSize: 5,
  againstUser: 1,
  /** Firmware that leaves a part of the panel alone does not show which size it has in mind. */
  largeEnough: 2,
  /** A symptom that the user does not name, or names with a word that only loosely fits. */
  unnamed: 1,
};

const laidAs = (picture: Picture, upright: Axes) => oriented({ ...picture, upright }, { rotate: "auto" });

/** A suspect of a higher rank is less likely than a fault off the bus. */
export const WORST_RANK = 5;

/** Of the lowest panel that has an icon line. */
const ONE_LINE = 1 / 16;

type Twist = (picture: Picture) => Picture;
const toned =
  (tone: (pixel: number) => number): Twist =>
  (picture) => ({
    ...picture,
    pixels: picture.pixels.map((pixel) => (pixel === UNKNOWN ? pixel : tone(pixel))),
  });
const TWISTS: Twist[] = [
  toned(TONES.negative),
  toned(TONES.swapped),
  (picture) => laidAs(picture, { ...UPRIGHT, flipX: true }),
  (picture) => laidAs(picture, { ...UPRIGHT, flipX: true, flipY: true }),
];

/** The flaws that one word covers. A change for one of them leaves the other groups alone. */
const GROUPS: Partial<Record<Symptom, Flaw[]>> = { negative: ["negative"], colours: ["swapped", "tinted"] };
const groupOf = (flaw: Flaw) => Object.values(GROUPS).find((group) => group.includes(flaw));

/** What a user would call it; and words that some would use. */
function wordsFor({ flaws, axes }: Difference, seen: Picture): { symptoms: Symptom[]; loosely: Symptom[] } {
  const has = (...any: Flaw[]) => any.some((flaw) => flaws.includes(flaw));
  const isShifted = has("shiftX", "shiftY", "misplaced");
  const holding = (all: Partial<Record<Symptom, boolean>>) =>
    (Object.keys(all) as Symptom[]).filter((each) => all[each]);
  return {
    symptoms: holding({
      blank: has("blank"),
      garbled: has("scrambled", "spoilt"),
      mirrored: isMirrored(axes),
      "upside-down": has("flipX", "flipY") && !isMirrored(axes),
      shifted: isShifted,
      negative: has("negative"),
      colours: has("swapped", "tinted"),
    }),
    loosely: holding({
      garbled: has("misplaced", "tinted") || (isShifted && unknownPixels(seen) > 0),
      "upside-down": has("flipY", "transposed"),
      mirrored: has("flipX"),
      colours: has("negative"),
    }),
  };
}

/** How the user holds the module: any way up, but never as its mirror image, and with its long side where that is meant. */
function turnFor(picture: Picture, intended: Picture): Axes {
  const fits = ({ transposed }: Axes) =>
    sizeOf(picture) !== sizeOf(intended) || (transposed ? picture.height : picture.width) === intended.width;
  // The first of equals is taken, so the firmware's own way up leads.
  const turns = [picture.upright ?? UPRIGHT, ...ALL_AXES].filter((axes) => !isMirrored(axes) && fits(axes));
  const { axes, flaws } = difference(intended, picture);
  if (flaws.includes("blank") || flaws.includes("scrambled")) return turns[0];
  if (!isMirrored(axes) && fits(axes)) return axes;
  const left = turns.map((turn) => difference(intended, laidAs(picture, turn)).axes);
  const counts = left.map(({ transposed, flipX, flipY }) => 2 * Number(transposed) + Number(flipX) + Number(flipY));
  return turns[counts.indexOf(Math.min(...counts))];
}

interface Grounds {
  /** The capture as it was sent, and with the changes that the intended picture rests on. */
  sent: Replay;
  meant: Replay;
  /** The lower, the likelier. */
  rank: number;
  /** Of the catalogue. Without it, the panel is the session's. */
  module?: Module;
  twist?: Twist;
  /** The firmware draws for a panel of another size, and no setting can mend that. */
  isOtherSize?: boolean;
  /** The module has no supply of its own, so it is dark in a state that some others work in. */
  hasNoSupply?: boolean;
}

/** One way in which the screen may come to look wrong. */
export class Suspect {
  /** What the user would see, held the way up that the firmware draws. */
  readonly picture: Picture;
  readonly difference: Difference;
  readonly symptoms: Symptom[];
  private readonly loosely: Symptom[];
  private readonly turn: Axes;

  constructor(
    readonly grounds: Grounds,
    readonly intended: Picture,
  ) {
    this.turn = turnFor(grounds.meant.picture ?? intended, intended);
    this.picture = this.seenOf(grounds.sent);
    this.difference = difference(intended, this.picture);
    ({ symptoms: this.symptoms, loosely: this.loosely } = wordsFor(this.difference, this.picture));
  }

  /** Infinity if it would not look so. */
  rankFor(symptom: Symptom): number {
    if (!this.symptoms.includes(symptom) && !this.loosely.includes(symptom)) return Infinity;
    return this.grounds.rank + STEPS.unnamed * this.symptoms.filter((each) => each !== symptom).length;
  }

  /** The replay in which the symptom is gone, or else every flaw; and whether that is the intended picture. */
  mended(symptom?: Symptom): { replay: Replay; isExact: boolean } | undefined {
    if (this.grounds.isOtherSize) return undefined;
    const named = symptom && this.symptoms.includes(symptom) ? symptom : undefined;
    const whole = (replay: Replay) => difference(this.intended, this.seenOf(replay));
    const { replay, left } = mend(this.grounds.meant, (each) => {
      const found = whole(each);
      const matters = (flaw: Flaw) =>
        !named || flaw === "blank" || flaw === "scrambled" || groupOf(flaw) === GROUPS[named];
      // What is neither the symptom nor there already is a new fault.
      return { ...found, flaws: found.flaws.filter((flaw) => matters(flaw) || !this.difference.flaws.includes(flaw)) };
    });
    // A twist takes every line with it, but a chip may leave its icon line out.
    const isNear = this.grounds.twist && `${left.flaws}` === "spoilt" && left.wrongShare <= ONE_LINE;
    return left.flaws.length && !isNear ? undefined : { replay, isExact: whole(replay).flaws.length === 0 };
  }

  private seenOf({ picture = this.intended, model }: Replay): Picture {
    const turned = laidAs(picture, this.turn);
    if (this.grounds.hasNoSupply && model.visibility.blocker)
      return blankPicture(turned.width, turned.height, turned.look);
    return this.grounds.twist?.(turned) ?? turned;
  }
}

const sides = (a: number, b: number) => `${Math.min(a, b)}x${Math.max(a, b)}`;
const sizeOf = ({ width, height }: Picture) => sides(width, height);
const asDrawn = (picture: Picture) => laidAs(picture, picture.upright ?? UPRIGHT);

/** Data that falls outside RAM was meant for it, if one switch of the chip makes it all fit. */
function withinRam(replay: Replay): Replay {
  if (!replay.model.usage.overflow) return replay;
  for (const edit of flips(replay.model)) {
    const other = replay.with(edit);
    if (other?.model.usage.overflow === 0) return other;
  }
  return replay;
}

/** Holds the capture against the picture that the firmware means: the one on the panel that its traffic suits. */
export class Suspects {
  private readonly sent: Replay;
  private readonly meant: Replay;
  /** With the chip fresh from power-up, where that may leave it dark. */
  private readonly dark: Replay | undefined;
  /** Upright: the whole of it; then, if it has gaps, the part of it that was written, and all that was written. */
  private readonly intended: Picture[] = [];

  constructor(private readonly bench: Bench) {
    const { session, end } = bench;
    const { chip } = session.connection;
    const isKnownFresh = session.board.fromPowerOn ?? false;
    // Firmware that initialises a display expects it fresh, whether or not the reset pin was probed.
    const isGuess = !isKnownFresh && holdsInitialisation(session.model) && session.model.usage.resets === 0;
    const fresh = new Replay(session, end, { chip, isFresh: isKnownFresh || isGuess });
    this.dark = isGuess && fresh.model.visibility.blocker ? fresh : undefined;
    this.sent = this.dark ? fresh.on({ isFresh: false }) : fresh;
    this.meant = withinRam(this.sent);
    const { picture, model } = this.meant;
    const unknown = picture && !model.visibility.isDark ? unknownPixels(picture) : Infinity;
    if (!picture || unknown >= picture.pixels.length) return;
    const parts = unknown ? [picture, model.screen?.picture("glass", true, model.screen.allLines) ?? picture] : [];
    this.intended.push(asDrawn(picture), ...parts.map((each) => writtenPart(asDrawn(each))));
  }

  /** The user's panel, or else the commonest module of the size that is written. */
  likeliest(): Suspect | undefined {
    const { env, model } = this.bench.session;
    const sizes = env.isPanelGiven ? [] : this.intended.toReversed();
    const [module] = sizes.flatMap((picture) =>
      modulesOf(model.chip).filter(({ panel }) => this.isSized(panel, [picture])),
    );
    if (!this.intended.length) return undefined;
    return module ? this.onModule(model.chip, module) : this.suspect(this.assumed());
  }

  /** The chips that also fit, each with its commonest module of the intended size. */
  onRivals(rivals: readonly Chip[]): Suspect[] {
    return rivals.flatMap((chip) => {
      const module = this.intended.length ? modulesOf(chip).find(({ panel }) => this.isSized(panel)) : undefined;
      return module ? this.onModule(chip, module) : [];
    });
  }

  /** Every way in which this capture gives a wrong picture, the likeliest first. */
  all(): Suspect[] {
    if (!this.intended.length) return [];
    const { session, chips, rivals } = this.bench;
    const { chip } = session.connection;
    const assumed = this.assumed();
    const isRelative = (other: Chip) =>
      other.id !== chip.id &&
      (rivals.includes(other) || other.family.id === chip.family.id) &&
      supports(other, session.connection);
    const onModules = [chip, ...chips.filter(isRelative)].flatMap((each) =>
      modulesOf(each)
        .filter((module) => (each === chip || this.isSized(module.panel)) && this.rankOf(each, module) <= WORST_RANK)
        .map((module) => this.onModule(each, module)),
    );
    const dark = this.dark?.on({ panel: assumed.sent.hardware.panel });
    const suspects = [
      ...onModules,
      ...onModules.flatMap(({ grounds }) =>
        grounds.sent.model.visibility.blocker?.unless ? this.suspect({ ...grounds, hasNoSupply: true }) : [],
      ),
      this.suspect({ ...assumed, rank: session.env.isPanelGiven ? 0 : STEPS.setting }),
      ...(dark ? [this.suspect({ sent: dark, meant: dark, rank: 0, hasNoSupply: true })] : []),
      ...this.ownSettings(assumed),
      ...TWISTS.map((twist) => this.suspect({ ...assumed, twist, rank: STEPS.unlisted })),
    ];
    // A dark screen has many causes off the bus, and a rarer chip or another size is a poorer guess than those.
    const isFarFetched = ({ symptoms, grounds }: Suspect) =>
      symptoms.includes("blank") && (grounds.isOtherSize || rarity(grounds.sent.hardware.chip) > rarity(chip));
    return suspects
      .filter((each) => each.symptoms.length && !isFarFetched(each))
      .sort((a, b) => a.grounds.rank - b.grounds.rank);
  }

  private assumed(): Grounds {
    const { env, model } = this.bench.session;
    return { ...this.replaysOn(model.chip, (env.isPanelGiven ? model : this.meant.model).panel), rank: 0 };
  }

  /** A setting may be the fault itself, if the picture without it is whole too. Twists cover mirrors and colour order. */
  private ownSettings({ sent }: Grounds): Suspect[] {
    return resets(sent.model).flatMap((edit) => {
      const meant = sent.with(edit);
      if (!meant?.picture || !sent.picture || unknownPixels(meant.picture) > unknownPixels(sent.picture)) return [];
      const suspect = new Suspect({ sent, meant, rank: STEPS.setting }, asDrawn(meant.picture));
      const isOwn = (flaw: Flaw) => ["shiftX", "shiftY", "tinted"].includes(flaw);
      return suspect.difference.flaws.every(isOwn) ? suspect : [];
    });
  }

  private onModule(chip: Chip, module: Module): Suspect {
    return this.suspect({ ...this.replaysOn(chip, module.panel), module, rank: this.rankOf(chip, module) });
  }

  private rankOf(chip: Chip, module: Module): number {
    const { session, rivals, isGiven } = this.bench;
    const isOwn = chip === session.connection.chip;
    const ofChip = isOwn ? 0 : (rivals.includes(chip) ? STEPS.rival : STEPS.relative) + rarity(chip);
    const isAgainstUser = (isGiven.chip && !isOwn) || (isOwn && session.env.isPanelGiven);
    const { seg = [], com = [] } = module.panel as Partial<DotPanel>;
    const ofSize = this.isSized(module.panel)
      ? 0
      : this.fitsIn(seg.length * com.length)
        ? STEPS.largeEnough
        : STEPS.otherSize;
    return ofChip + rarity(module) + ofSize + (isAgainstUser ? STEPS.againstUser : 0);
  }

  private replaysOn(chip: Chip, panel: Panel): Pick<Grounds, "sent" | "meant"> {
    const sent = this.sent.on({ chip, panel });
    return {
      sent,
      meant: this.meant !== this.sent && chip === this.meant.hardware.chip ? this.meant.on({ panel }) : sent,
    };
  }

  private suspect(grounds: Grounds): Suspect {
    const [whole] = this.intended;
    const { picture = whole } = grounds.sent;
    const alike = this.intended.findLast((each) => sizeOf(each) === sizeOf(picture));
    const isOtherSize = !alike && !this.fitsIn(picture.pixels.length);
    return new Suspect({ ...grounds, isOtherSize }, alike ?? whole);
  }

  private fitsIn(pixels: number): boolean {
    return this.intended.slice(1).some((written) => written.pixels.length < pixels);
  }

  private isSized(panel: Panel, pictures = this.intended): boolean {
    const { seg, com } = panel as Partial<DotPanel>;
    if (!seg || !com) return panel.name === this.meant.model.panel.name;
    return pictures.some((picture) => sizeOf(picture) === sides(seg.length, com.length));
  }
}

const rarity = ({ prevalence }: Pick<Chip, "prevalence">) => PREVALENCES.indexOf(prevalence);
