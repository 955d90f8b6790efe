import { type Module, modulesOf, rarity } from "../engine/catalogue.js";
import { swapRedAndBlue } from "../engine/colour.js";
import { unknownPixels } from "../engine/picture.js";
import { UNKNOWN, UPRIGHT, WHITE } from "../engine/screen.js";
import type { Chip, DotPanel } from "../engine/types.js";
import { asDrawn, laidAs } from "../render/orientation.js";
import { supports } from "../session/environment.js";
import type { Session } from "../session/session.js";
import { type Flaw, isSamePicture } from "./difference.js";
import { Intention, shapeOf } from "./intention.js";
import { resets } from "./mend.js";
import { type Grounds, Suspect, type Twist } from "./suspect.js";

// What may be on the user's desk, and what this capture would show on each.

export interface KnownDisplay {
  session: Session;
  /** Nanoseconds. */
  end: number;
  /** All chips, and those besides the session's that the traffic fits. */
  chips: readonly Chip[];
  rivals: readonly Chip[];
  isGiven: { chip: boolean };
}

/** Each step makes a suspect a few times less likely. Prevalence adds 0, 1 or 2. */
const STEPS = {
  setting: 1,
  rival: 1,
  similar: 2,
  /** No catalogue is complete, so a module may differ from the assumed one in just the way that the user sees. */
  unlisted: 2,
  /** People know the size of their panel, and what they say of their hardware is seldom wrong. */
  otherSize: 5,
  againstUser: 1,
  /** Firmware that leaves a part of the panel alone does not show which size it has in mind. */
  largeEnough: 2,
};

/** A suspect of a higher rank is less likely than a fault off the bus. */
export const WORST_RANK = 5;

const toned =
  (tone: (pixel: number) => number): Twist =>
  (picture) => ({
    ...picture,
    pixels: picture.pixels.map((pixel) => (pixel === UNKNOWN ? pixel : tone(pixel))),
  });
const TWISTS: Twist[] = [
  toned((pixel) => pixel ^ WHITE),
  toned(swapRedAndBlue),
  (picture) => laidAs(picture, { ...UPRIGHT, flipX: true }),
  (picture) => laidAs(picture, { ...UPRIGHT, flipY: true }),
  (picture) => laidAs(picture, { ...UPRIGHT, flipX: true, flipY: true }),
];

/** Holds what each module would show against the picture that the firmware means. */
export class Suspects {
  private readonly intention: Intention;

  constructor(private readonly known: KnownDisplay) {
    this.intention = new Intention(known.session, known.end);
  }

  /** The user's panel, or else the commonest module of the size that is written. */
  likeliest(): Suspect | undefined {
    const { env, model } = this.known.session;
    const sizes = env.isPanelGiven ? [] : this.intention.pictures.toReversed();
    const [module] = sizes.flatMap((picture) =>
      modulesOf(model.chip).filter(({ panel }) => this.intention.hasSizeOf(panel, [picture])),
    );
    if (!this.intention.pictures.length) return undefined;
    return module ? this.onModule(model.chip, module) : this.suspect(this.assumed());
  }

  /** The chips that also fit, each with its commonest module of the intended size, where that shows another picture. */
  onRivals(rivals: readonly Chip[]): Suspect[] {
    if (!this.intention.pictures.length) return [];
    return rivals.flatMap((chip) => {
      const module = modulesOf(chip).find(({ panel }) => this.intention.hasSizeOf(panel));
      const grounds = module && this.groundsOn(chip, module);
      // Most show just the same, and that is far cheaper to see than how two pictures differ.
      return grounds && !isSamePicture(grounds.sent.picture, this.intention.meant.picture) ? this.suspect(grounds) : [];
    });
  }

  /** Every way in which this capture gives a wrong picture, the likeliest first. */
  all(): Suspect[] {
    if (!this.intention.pictures.length) return [];
    const { session, chips, rivals } = this.known;
    const { chip } = session.connection;
    const assumed = this.assumed();
    const isSimilar = (other: Chip) =>
      other.id !== chip.id &&
      (rivals.includes(other) || other.family.id === chip.family.id) &&
      supports(other, session.connection);
    const onModules = [chip, ...chips.filter(isSimilar)].flatMap((each) =>
      modulesOf(each)
        .filter(({ panel }) => each === chip || this.intention.hasSizeOf(panel))
        .filter((module) => this.rankOf(each, module) <= WORST_RANK)
        .map((module) => this.onModule(each, module)),
    );
    const dark = this.intention.dark?.on({ panel: assumed.sent.hardware.panel });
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
    const { env, model } = this.known.session;
    const { panel } = env.isPanelGiven ? model : this.intention.meant.model;
    return { ...this.intention.replaysOn(model.chip, panel), rank: 0 };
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
    return this.suspect(this.groundsOn(chip, module));
  }

  private groundsOn(chip: Chip, module: Module): Grounds {
    return { ...this.intention.replaysOn(chip, module.panel), module, rank: this.rankOf(chip, module) };
  }

  private rankOf(chip: Chip, module: Module): number {
    const { session, rivals, isGiven } = this.known;
    const isOwn = chip === session.connection.chip;
    const ofChip = isOwn ? 0 : (rivals.includes(chip) ? STEPS.rival : STEPS.similar) + rarity(chip);
    const isAgainstUser = (isGiven.chip && !isOwn) || (isOwn && session.env.isPanelGiven);
    return ofChip + rarity(module) + this.rankOfSize(module) + (isAgainstUser ? STEPS.againstUser : 0);
  }

  private rankOfSize({ panel }: Module): number {
    const { seg = [], com = [] } = panel as Partial<DotPanel>;
    if (this.intention.hasSizeOf(panel)) return 0;
    return this.intention.fitsIn(seg.length * com.length) ? STEPS.largeEnough : STEPS.otherSize;
  }

  private suspect(grounds: Grounds): Suspect {
    const [whole] = this.intention.pictures;
    const { picture = whole } = grounds.sent;
    const alike = this.intention.pictures.findLast((each) => shapeOf(each) === shapeOf(picture));
    const isOtherSize = !alike && !this.intention.fitsIn(picture.pixels.length);
    return new Suspect({ ...grounds, isOtherSize }, alike ?? whole);
  }
}
