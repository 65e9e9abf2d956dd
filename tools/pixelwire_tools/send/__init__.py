"""The sending side of the streaming protocols."""
