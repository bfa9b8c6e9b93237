// What the words of a heading or a cell suggest, beyond the fields' own headings in fields.ts.

/** Whole words or phrases anywhere in a text. `_` stands for a space that may be left out. */
const anyOf = (words: string): RegExp => new RegExp(`\\b(${words.replaceAll(" ", "|").replaceAll("_", " ?")})\\b`);

/** Each pattern is for words as `wordsOf` writes them. The tests hold it to the examples that it fits and does not fit. */
export const GUESSES = {
  // Columns that hold a part of another's value.
  lat: [/\b(lat|latitude)\b|^lat/, "LatMin", "Platform"],
  lon: [/\b(lon|long|lng|longitude)\b|^long?/, "LONG_M", "Along"],
  minutes: [/^(m|mm|mins?|minutes?)$/, "Min.", "Minimum"],
  seconds: [/^(s|ss|secs?|seconds?)$/, "SS", "Sector"],
  hemisphere: [
    /^(|n ?s|e ?w|s ?n|w ?e|h|hem\w*|dir\w*|ref|sign|card\w*|north south|east west|n or s|e or w)$/,
    "N/S",
    "Side",
  ],
  zone: [anyOf("time_(zone|system|scale) tz tzid (utc|gmt)_offset"), "Local TimeZone", "UTM zone"],
  subheading: [
    /^(d|m|s|dd|mm|ss|deg|degrees?|mins?|minutes?|secs?|seconds?|n s|e w|hem\w*|dir|date|time)$/,
    "D",
    "Denver",
  ],

  // Unused columns that are asked about.
  place: [
    anyOf(
      "lat latitude lon long$ lng longitude coord\\w* easting northing utm mgrs hem\\w*sphere n_s e_w wkt bbox crs epsg srid datum",
    ),
    "UTM Easting",
    "Long name",
  ],
  extent: [anyOf("radius buffer"), "buffer_km", "Area"],
  time: [
    anyOf(
      "date datetime time start end begin stop deadline due windows? until before after earliest latest expir\\w+ when",
    ),
    "expiresAt",
    "Legend",
  ],
  duration: [/^(window )?(duration|length)\b/, "Duration (months)", "Imaging duration"],
  viewing: [
    anyOf(
      "side look\\w* pass asc ascending descending dsc orbit\\w* incidence grazing nadir angle azimuth squint viewing insar interferom\\w+ stereo local_(solar_)?times? time_of_day",
    ),
    "localTime",
    "Locality",
  ],
  series: [
    anyOf(
      "repeat\\w* repetition\\w* recurr\\w+ revisit cadence periodicity occurrences r_rule cron weekdays? days_of_week",
    ),
    "rrule",
    "Ruler",
  ],
  terms: [anyOf("latency constraints? restrictions? filter"), "Restrictions", "Remarks"],
  status: [anyOf("status state stage phase result outcome"), "bookingState", "Name"],
  product: [anyOf("polari[sz]ations? resolution"), "Polarisation", "Product"],
  stationLimit: [
    anyOf(
      "mask horizon (min\\w*|lowest)_(el|elev\\w*|alt) (el|elev\\w*)_(min\\w*|limit|cut_off) cut_off outages? unavailab\\w+ maintenance",
    ),
    "horizon_profile",
    "Elevation (m)",
  ],

  // Unused columns that only seem to matter.
  bookkeeping: [
    /creat|updat|modif|edit|submi(t|ssion(?! deadline))|receiv|enter|record|export|publish|ordered|order date|added|built|founded|opened|survey|timestamp/,
    "createdAt",
    "Submission deadline",
  ],
  peak: [anyOf("tca max\\w* peak culm\\w+ mid\\w*"), "Max elevation time", "AOS time"],

  // The cells of a status.
  cancelled: [
    /^(?!.*\b(not?|non|un|if) |cancel\w* (\w+ )?(rejected|declined|denied|refused|failed))(\w+ ){0,2}(cancell?(ed|ation)?|canx|cnx|cxl|cncl|withdrawn|revoked|void(ed)?|deleted|rejected|declined|denied|refused)\b/,
    "AWS_CANCELLED",
    "Not cancelled",
  ],
  failed: [
    anyOf("fail(ed|ure) aborted expired not_(scheduled|booked|available) unscheduled unavailable"),
    "FAILED_TO_SCHEDULE",
    "Scheduled",
  ],
  live: [
    /^(ok|new|open|active|accepted|approved|available|booked|confirmed|planned|reserved|scheduled|submitted|pending|requested|tasked|in progress)$/,
    "Confirmed",
    "Not confirmed",
  ],
  finished: [/^(completed?|delivered|fulfilled|closed|done)$/, "Delivered", "Partly delivered"],
} satisfies Record<string, [pattern: RegExp, fits: string, doesNotFit: string]>;

export const NO_PREFERENCE =
  /^(any\w*|either|both|all|none|no|false|disabled|auto|no preference|don'?t care|n\/a|null|nan|\*|[-–—]+|[lr] ?[/;,] ?[lr]|(left|right) ?(\/|;|,|or|and) ?(left|right)|[ad] ?[/;,] ?[ad]|(asc|de?sc)\w* ?(\/|;|,|or|and) ?(asc|de?sc)\w*)$/i;
