"""The manual's figures. None is sketched: each comes from the product's own curves, engine or simulator."""
