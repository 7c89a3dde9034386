#!/bin/bash
# Asks /healthz from the shell, since starting Python this often would cost more than the protection does.
set -eu

host=127.0.0.1
if [[ $BAYNODE_HTTP =~ ^\[?([^]]+)\]?:[0-9]+$ ]]; then
    host=${BASH_REMATCH[1]}
fi
exec 3<>"/dev/tcp/$host/${BAYNODE_HTTP##*:}"
printf 'GET /healthz HTTP/1.0\r\n\r\n' >&3
read -r -t 2 _ status reason <&3
echo "$status $reason"
[[ $status == 200 ]]
