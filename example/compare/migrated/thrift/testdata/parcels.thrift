/* Parcel tracking, shared by the depots and the drivers' devices. */
include "common.thrift"
include "geo.thrift"

namespace go example.parcels
namespace java com.example.parcels.api
namespace * parcels

typedef string TrackingCode
typedef i64 Timestamp
typedef map<string, list<geo.Point>> Routes

const i32 MAX_GRAMS = 31500
const double FUEL_SURCHARGE = 0.085;
const list<string> DEPOTS = ["Leeds", "Malmö", "Porto",]
const map<string, list<i32>> OPENING_HOURS = {
  "weekday": [7, 19],
  "saturday": [8, 13],
  "sunday": []
}

enum Status {
  ANNOUNCED = 1,
  COLLECTED,
  IN_TRANSIT,
  OUT_FOR_DELIVERY = 10,
  DELIVERED;
  RETURNED = 99
}

struct Address {
  1: required string name,
  2: required list<string> lines,
  3: required string postcode (validate.pattern = "[A-Z0-9 ]+"),
  4: optional string country = "GB",
  5: optional geo.Point location
}

struct Parcel {
  1: required TrackingCode code (go.tag = "json:\"code\"", indexed);
  2: required Address sender;
  3: required Address recipient;
  4: i32 grams = 0;
  5: Status status = Status.ANNOUNCED;
  6: optional set<common.Hazard> hazards;
  7: optional double lowest_celsius = -18.0;
  8: map<Timestamp, Scan> history = {};
} (table = "parcels", cached)

// What a driver gets at the door.
union Proof {
  1: binary signature
  2: binary photo
  3: i32 pin
}

struct Scan {
  1: string depot
  2: Status status
  3: optional Proof proof
}

exception NotFound {
  1: TrackingCode code
}

exception Refused {
  1: string reason
  2: bool retry = false
}

service Tracking extends common.Health {
  Parcel find(1: TrackingCode code) throws (1: NotFound missing),
  list<Parcel> search(1: string postcode, 2: i32 limit = 50, 3: set<Status> only),
  TrackingCode announce(1: Parcel parcel) throws (1: Refused refused);
  void scan(1: TrackingCode code, 2: Scan scan)
      throws (1: NotFound missing, 2: Refused refused)
  Routes plan(1: string depot, 2: Timestamp day)
  oneway void locate(1: string van, 2: geo.Point at)
  map<Status, i64> totals()
}

service Labels {
  binary render(1: TrackingCode code, 2: i16 dpi = 203) throws (1: NotFound missing)
}
