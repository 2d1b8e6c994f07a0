# Stands in for your program, which main/sidecar/command.ts names. All of this folder is shipped.
echo 'The example is ready.' >&2
while IFS= read -r line; do
  printf 'You said: %s\n' "$line"
done
