import { activeAgainstStandby } from "./active-against-standby";
import { copulaPlant } from "./copula-plant";
import { detectorQuality } from "./detector-quality";
import type { Example } from "./example";
import { lineOfEight } from "./line-of-eight";
import { markovPair } from "./markov-pair";
import { pumpBridge } from "./pump-bridge";
import { severalSpares } from "./several-spares";
import { twoStageProfit } from "./two-stage-profit";

export const examples: readonly Example[] = [
  detectorQuality,
  severalSpares,
  activeAgainstStandby,
  lineOfEight,
  pumpBridge,
  twoStageProfit,
  copulaPlant,
  markovPair,
];
