import { type JointModel, unpackJointModel } from './joint-model.ts';
import { readBuiltFile } from './built-files.ts';

let graphones: JointModel | undefined;

/** For the hybrid search (Qin et al.): a trigram over units of one to three letters and phones. */
export function loadGraphones(): JointModel {
  graphones ??= unpackJointModel(readBuiltFile('graphones.bin'));
  return graphones;
}
