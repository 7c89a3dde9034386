"""SV reception and alignment; GOOSE supervision and the repeat schedule."""
