-- Finds a tenant, as link does, and holds no patient data. With a night it is that night's upload
-- credential. Without one it shows that the date of birth was confirmed on some phone.
create table credential (
  token_hash text primary key,
  clinic_id uuid not null references clinic,
  link_hash text not null references link on delete cascade,
  night_id uuid references night on delete cascade
);
create index on credential (link_hash);
create index on credential (night_id);

create table birth_date_tries (
  link_hash text primary key references link on delete cascade,
  clinic_id uuid not null references clinic,
  failures int not null default 0,
  failed_at timestamptz not null default now()
);

create table consent (
  id bigint generated always as identity primary key,
  clinic_id uuid not null references clinic,
  study_id uuid not null references study on delete cascade,
  version text not null,
  language text not null,
  clips boolean not null,
  given_at timestamptz not null default now()
);
create index on consent (study_id);
revoke update, delete on consent from "${app_role}";

-- The phone's side of a night.
create table capture (
  night_id uuid primary key references night on delete cascade,
  clinic_id uuid not null references clinic,
  study_id uuid not null,
  -- What the phone calls the night, which it must be able to begin with no network.
  phone_id uuid not null,
  blob_prefix text not null,
  created_at timestamptz not null default now(),
  heard_at timestamptz not null default now(),
  chunks int not null default 0,
  chunk_bytes int not null default 0,
  -- A voice recorder's file, until it has been turned into chunks.
  audio_bytes bigint not null default 0,
  audio_warnings text[] not null default '{}',
  -- open, closed, late (chunks came after the close) or packed (into one blob).
  state text not null default 'open',
  -- Rises with each packing, and names the folder of the chunks' blobs.
  generation int not null default 0,
  unique (study_id, phone_id)
);
create index on capture (clinic_id, state);

-- The chunks of one upload, which lie end to end in one blob.
create table chunk_batch (
  night_id uuid not null references capture on delete cascade,
  clinic_id uuid not null references clinic,
  last_number int not null,
  numbers int[] not null,
  checksums int[] not null,
  primary key (night_id, last_number)
);

create table clip (
  night_id uuid not null references capture on delete cascade,
  clinic_id uuid not null references clinic,
  onset_ms int not null,
  kind text not null,
  seconds float8 not null,
  primary key (night_id, onset_ms)
);

call confine_to_clinic('birth_date_tries');
call confine_to_clinic('consent');
call confine_to_clinic('capture');
call confine_to_clinic('chunk_batch');
call confine_to_clinic('clip');
