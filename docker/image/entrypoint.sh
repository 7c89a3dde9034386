#!/bin/sh
# entrypoint.sh MODULE [ARGUMENT...]
#
# Docker gives a user other than root no capability, whatever --cap-add says: that only widens the bounding set.
# `grant` is setpriv with file capabilities, and passes on those that the container allows. They are not marked
# effective, since the kernel would then refuse to run it whenever one of them is withheld.
set -eu

grant=/usr/local/libexec/grant
capabilities=-all
for each in net_raw sys_nice ipc_lock; do
    if $grant --inh-caps "+$each" --ambient-caps "+$each" true 2>/dev/null; then
        capabilities=$capabilities,+$each
    fi
done

# matplotlib ignores a cache that it cannot write to.
if mkdir -p "$MPLCONFIGDIR" 2>/dev/null; then
    cp /var/cache/matplotlib/* "$MPLCONFIGDIR" || true
fi

exec $grant --inh-caps "$capabilities" --ambient-caps "$capabilities" --no-new-privs \
    python -P "${0%/*}/launch.py" "$@"
