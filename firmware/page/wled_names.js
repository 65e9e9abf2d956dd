// WLED's effects by id, and which of ours is nearest to a name. 77 is as it was up to WLED 0.15.

export const WLED_EFFECTS = (
  "Solid,Blink,Breathe,Wipe,Wipe Random,Random Colors,Sweep,Dynamic,Colorloop,Rainbow,Scan,Scan Dual,Fade,"
  + "Theater,Theater Rainbow,Running,Saw,Twinkle,Dissolve,Dissolve Rnd,Sparkle,Sparkle Dark,Sparkle+,Strobe,"
  + "Strobe Rainbow,Strobe Mega,Blink Rainbow,Android,Chase,Chase Random,Chase Rainbow,Chase Flash,"
  + "Chase Flash Rnd,Rainbow Runner,Colorful,Traffic Light,Sweep Random,Chase 2,Aurora,Stream,Scanner,Lighthouse,"
  + "Fireworks,Rain,Tetrix,Fire Flicker,Gradient,Loading,Rolling Balls,Fairy,Two Dots,Fairytwinkle,Running Dual,"
  + "Image,Chase 3,Tri Wipe,Tri Fade,Lightning,ICU,Multi Comet,Scanner Dual,Stream 2,Oscillate,Pride 2015,Juggle,"
  + "Palette,Fire 2012,Colorwaves,Bpm,Fill Noise,Noise 1,Noise 2,Noise 3,Noise 4,Colortwinkles,Lake,Meteor,"
  + "Meteor Smooth,Railway,Ripple,Twinklefox,Twinklecat,Halloween Eyes,Solid Pattern,Solid Pattern Tri,Spots,"
  + "Spots Fade,Glitter,Candle,Fireworks Starburst,Fireworks 1D,Bouncing Balls,Sinelon,Sinelon Dual,"
  + "Sinelon Rainbow,Popcorn,Drip,Plasma,Percent,Ripple Rainbow,Heartbeat,Pacifica,Candle Multi,Solid Glitter,"
  + "Sunrise,Phased,Twinkleup,Noise Pal,Sine,Phased Noise,Flow,Chunchun,Dancing Shadows,Washing Machine,"
  + "Rotozoomer,Blends,TV Simulator,Dynamic Smooth,Spaceships,Crazy Bees,Ghost Rider,Blobs,Scrolling Text,"
  + "Drift Rose,Distortion Waves,Soap,Octopus,Waving Cell,Pixels,Pixelwave,Juggles,Matripix,Gravimeter,Plasmoid,"
  + "Puddles,Midnoise,Noisemeter,Freqwave,Freqmatrix,GEQ,Waterfall,Freqpixels,,Noisefire,Puddlepeak,Noisemove,"
  + "Noise2D,Perlin Move,Ripple Peak,Firenoise,Squared Swirl,PacMan,DNA,Matrix,Metaballs,Freqmap,Gravcenter,"
  + "Gravcentric,Gravfreq,DJ Light,Funky Plank,Shimmer,Pulser,Blurz,Drift,Waverly,Sun Radiation,Colored Bursts,"
  + "Julia,,,,Game Of Life,Tartan,Polar Lights,Swirl,Lissajous,Frizzles,Plasma Ball,Flow Stripe,Hiphotic,Sindots,"
  + "DNA Spiral,Black Hole,Wavesins,Rocktaves,Akemi,PS Volcano,PS Fire,PS Fireworks,PS Vortex,PS Fuzzy Noise,"
  + "PS Ballpit,PS Box,PS Attractor,PS Impact,PS Waterfall,PS Spray,PS GEQ 2D,PS GEQ Nova,PS Ghost Rider,PS Blobs,"
  + "PS DripDrop,PS Pinball,PS Dancing Shadows,PS Fireworks 1D,PS Sparkler,PS Hourglass,PS Spray 1D,PS 1D Balance,"
  + "PS Chase,PS Starburst,PS GEQ 1D,PS Fire 1D,PS Sonic Stream,PS Sonic Boom,PS Springy,PS Galaxy,Color Clouds,"
  + "Slow Transition"
).split(",");

// The first that matches.
export const NEAREST = Object.entries({
  scrolling_text: /text/, glitter: /glitter|sparkle/, fireworks: /firework|starburst|impact/, candle: /candle|flicker/,
  fire: /fire|volcano/, ripples: /ripple|puddle/, meteors: /meteor|multi comet/, fairy_lights: /fairy|colorful/,
  twinkle: /twinkle/, dissolve: /dissolve|dynamic|random colors/, wipe: /wipe|sweep/, scanner: /scan|sinelon|icu/,
  chase: /chase|theater|running|runner|two dots|railway|saw/, rainbow: /rainbow$|colorloop|pride/,
  breathe: /fade|blink/, lightning: /strobe/, comet: /lighthouse|android|loading/, plasma: /plasm|noise|soap|clouds|hiphotic/,
  metaballs: /metaballs|blobs/, bouncing_balls: /ball|popcorn/, juggle: /juggle|oscillate|chunchun/, ocean: /pacifica|lake/,
  aurora: /polar/, rain: /drip|matri|waterfall/, stack: /tetrix|hourglass/, life: /life/, fountain: /spray/,
  level_meter: /geq|grav|percent/, spiral: /spiral|vortex|swirl|galaxy|octopus|drift/, solid: /solid|spots/,
  palette_flow: /palette|wav|flow|gradient|blends|bpm|stream|sine|phased/,
});

// The ids of WLED's palettes that are like each of ours. Only the first has the same name, or look.
export const WLED_PALETTES = Object.entries({
  default: [0], rainbow: [11, 12, 1], heat: [35, 8, 66], ice: [36, 7, 15, 37, 60], ocean: [9, 51, 63], forest: [10, 14, 25],
  sunset: [13, 21, 39, 47], aurora: [50, 55], party: [6, 48, 52, 53, 57],
});
