import type { SettingSpec } from "../../../engine/settings.js";
import type { Chip } from "../../../engine/types.js";

/** The low bit is sent first. The five dummy bits should be low, but the panel ignores them. */
export const commands: Chip["commands"] = {
  normal: [
    { bits: "0000 00V1", name: "Update lines",          fields: { V: "VCOM" } },
    { bits: "0000 01V0", name: "All clear",             fields: { V: "VCOM" } },
    { bits: "0000 00V0", name: "Keep the picture",      fields: { V: "VCOM" } },
    { bits: "**** **V*", name: "Mode with dummy bits",  fields: { V: "VCOM" }, action: "dummy-bits", rare: true },
  ],
};

export const [UPDATE, CLEAR] = [1, 4];

export const settings = {
  VCOM: { label: "VCOM", show: ["low", "high"], stepped: true },
} satisfies Record<string, SettingSpec>;
