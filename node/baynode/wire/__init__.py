"""BER, Ethernet, SV and GOOSE: bytes only."""
