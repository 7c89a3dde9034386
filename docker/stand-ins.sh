#!/usr/bin/env bash
# For hosts that can pull no image: makes stand-ins for the Python, Mosquitto and Prometheus images out of Debian's
# packages. Each has the entry point, user and paths that the stack relies on in the original. Needs root.
set -euo pipefail

names=(baynode-stand-in/{python,mosquitto,prometheus})
if docker image inspect "${names[@]}" >/dev/null 2>&1; then
    exit 0
fi

# The release, mirror and proxy are those of this host's apt.
suite=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)
# shellcheck disable=SC2016
mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' "Codename: $suite" | sed -n 1p)
: "${mirror:?apt knows no Debian mirror; run apt-get update}"
eval "$(apt-config shell http_proxy Acquire::http::Proxy https_proxy Acquire::https::Proxy)"
export http_proxy https_proxy

work=$(mktemp -d)
trap 'rm -rf --one-file-system "$work"' EXIT
root=$work/root
echo "making stand-in images from Debian $suite" >&2
# A mount namespace of its own, so that an interrupted run leaves nothing mounted.
unshare --mount debootstrap --variant=minbase --include=ca-certificates,mosquitto,prometheus,python3-venv \
    "$suite" "$root" "$mirror" >"$work/log" 2>&1 || { tail -n 30 "$work/log" >&2; exit 1; }

# The mirror's address may hold a password.
rm -rf "$root"/{etc/apt/sources.list,var/log/bootstrap.log,var/lib/apt/lists,var/cache/apt,usr/share/{doc,locale,man}}
ln -s python3 "$root/usr/bin/python"
install -d -o 65534 -g 65534 "$root/prometheus"
install -d -o 1883 -g 1883 "$root/mosquitto/data"
tar -C "$root" --numeric-owner -cf "$work/root.tar" .

import() {
    docker import --change 'ENV PATH=/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin' "${@:2}" \
        "$work/root.tar" "baynode-stand-in/$1" >/dev/null
}
import python --change 'CMD ["python3"]'
import mosquitto --change 'CMD ["/usr/sbin/mosquitto", "-c", "/mosquitto/config/mosquitto.conf"]'
import prometheus --change 'ENTRYPOINT ["/bin/prometheus"]' --change 'USER nobody' --change 'WORKDIR /prometheus'
