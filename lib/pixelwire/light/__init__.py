"""The one owner of what plays. The prompt and the server are its clients.

scheduler  is the core, and all a plain board loads. It draws a `stage` on each strip from a
           `ticker`, and polls each service that registers, such as these two:
light      takes each write. That makes a new `state` of `segments`, whose effects are in the
           `catalogue`, and which a `scene` shows. It has `presets`, `brightness` and a `memory`
streams    lends the strips to a sender on the network or on USB
"""
