#!/usr/bin/env bash
# demo.sh PROGRAM FOLDER: tags, queries and exports two models, leaving the results in FOLDER.
set -euo pipefail
program=$1
samples=$(realpath "$(dirname "$0")/../data/models")
mkdir -p "$2"
cd "$2"
cp /usr/share/opencascade/data/step/linkrods.step "$samples/mount.stp" .

say() { printf '\n# %s\n' "$1"; }

shapemark() {
  local word line='$ shapemark'
  for word in "$@"; do
    if [[ $word =~ ^[-[:alnum:]_./,=:]+$ ]]; then line+=" $word"; else line+=" '$word'"; fi
  done
  printf '%s\n' "$line"
  "$program" "$@"
}

say "A real model, from Debian's occt-misc package"
shapemark info linkrods.step
shapemark faces linkrods.step 'surface = cylinder and concave'

say "Tag its bores; their diameters and placements are measured"
shapemark tag linkrods.step --where 'surface = cylinder and concave and diameter > 0.3 mm' --each \
  --type bore --category 'machining feature' --param fit=H7 -o linkrods_tagged.stp

say "The tags are in the STEP file. Query them in any unit, and export them"
shapemark query linkrods_tagged.stp 'type = bore and diameter >= 0.02 in'
shapemark export linkrods_tagged.stp -o linkrods.json
shapemark export linkrods_tagged.stp -o linkrods.csv

say "Nothing else in the file was touched"
shapemark strip linkrods_tagged.stp -o linkrods_stripped.stp
cmp linkrods.step linkrods_stripped.stp
echo "linkrods_stripped.stp is linkrods.step, byte for byte"

say "An assembly from data/: find its features, then ask where its fits are"
rm -f mount_tagged.stp mount.xbf # An earlier run has classified it, and replacing that would need a yes.
shapemark recognize mount.stp --library holes -o mount_tagged.stp | sed -n '1,6p'
echo ...
shapemark query mount_tagged.stp --world 'type = "cylindrical fit" and within 15 mm of (10, 10, 0)'
shapemark export mount_tagged.stp -o mount.xbf
shapemark export mount_tagged.stp -o mount.html

say "Classify its screw, and find it again by superclass and thread"
shapemark classify mount_tagged.stp --item SC-M5x16 --class ISO1207 --value d=M5 --value l=16 \
  --value 'mechanical properties=4.8' --library screws --in-place
shapemark query mount_tagged.stp --items 'class is SLOTTED and d = M5'

say "The results are in $PWD; open mount.html in a browser"
