# shellcheck shell=bash
# A scratch folder with its own Maven repository, so that a check neither sees nor leaves mfx's artifacts.
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# Third-party artifacts are linked from the user's repository, to spare downloading them again.
mkdir "$scratch/repository"
for group in "$HOME"/.m2/repository/*; do
  [ -d "$group" ] && [ "${group##*/}" != mfx ] && ln -s "$group" "$scratch/repository/"
done

maven() { mvn -B -q -Dmaven.repo.local="$scratch/repository" "$@"; }

# clone COMMIT FOLDER
clone() {
  git clone -q "file://$(git rev-parse --show-toplevel)" "$2"
  git -C "$2" checkout -q "$(git rev-parse --verify "$1^{commit}")"
}
