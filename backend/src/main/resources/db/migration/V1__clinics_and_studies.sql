-- Flyway runs as the owner. The service runs as a role that owns nothing and cannot bypass
-- row-level security.
alter default privileges grant select, insert, update, delete on tables to "${app_role}";

-- Null when no clinic is bound, which matches no row.
create function current_clinic() returns uuid language sql stable parallel safe
  return nullif(current_setting('app.tenant', true), '')::uuid;

-- Every table with a clinic's data goes through this. It binds the owner too, so a later
-- migration that changes rows must set app.tenant for each clinic in turn.
create procedure confine_to_clinic(tenant_table regclass) language plpgsql as $$
begin
  execute format('alter table %s alter clinic_id set default current_clinic()', tenant_table);
  execute format('alter table %s enable row level security', tenant_table);
  execute format('alter table %s force row level security', tenant_table);
  execute format(
    'create policy own_clinic on %s using (clinic_id = (select current_clinic()))', tenant_table);
end $$;

-- The tables that find a tenant. They hold no patient data.

create table clinic (
  id uuid primary key,
  name text not null,
  organization_id text not null,
  suspended boolean not null,
  created_at timestamptz not null,
  wrapped_blob_key bytea not null,
  settings jsonb not null,
  channel_choices jsonb not null,
  model jsonb,
  has_logo boolean not null
);

create table membership (
  id uuid primary key,
  clinic_id uuid not null references clinic,
  subject text not null,
  name text not null,
  email text not null,
  roles jsonb not null,
  chosen_at timestamptz not null,
  unique (subject, clinic_id)
);

create table api_client (
  id uuid primary key,
  clinic_id uuid not null references clinic,
  client_id text not null unique,
  name text not null,
  created_at timestamptz not null
);

create table link (
  token_hash text primary key,
  clinic_id uuid not null references clinic,
  study_id uuid not null,
  created_at timestamptz not null default now(),
  expires_at timestamptz not null,
  revoked boolean not null default false
);
create index on link (study_id);

-- db-scheduler's own layout.
create table scheduled_tasks (
  task_name text not null,
  task_instance text not null,
  task_data bytea,
  execution_time timestamptz not null,
  picked boolean not null,
  picked_by text,
  last_success timestamptz,
  last_failure timestamptz,
  consecutive_failures int,
  last_heartbeat timestamptz,
  version bigint not null,
  priority smallint,
  primary key (task_name, task_instance)
);
create index on scheduled_tasks (priority desc, execution_time);
create index on scheduled_tasks (last_heartbeat);

-- The clinics' data.

create table patient (
  id uuid primary key,
  clinic_id uuid not null references clinic,
  mrn text not null,
  given_name text not null,
  family_name text not null,
  birth_date date not null,
  sex text,
  email text,
  phone text,
  language text,
  time_zone text,
  referrer text,
  archived boolean not null,
  created_at timestamptz not null,
  -- Family name, given name and record number, without case or accents.
  search_key text collate "C" not null,
  unique (clinic_id, mrn)
);
-- LIKE is not leakproof, so under row-level security it cannot use a trigram index. A search
-- reads this narrow index in order instead.
create index on patient (clinic_id, archived, search_key, id);
create index on patient (clinic_id, birth_date);

create table study (
  id uuid primary key,
  clinic_id uuid not null references clinic,
  patient_id uuid not null references patient on delete cascade,
  monitoring boolean not null,
  nights_ordered int not null,
  status text not null,
  urgent boolean not null,
  physician_id uuid references membership on delete set null,
  questionnaire jsonb,
  ordered_at timestamptz not null,
  changed_at timestamptz not null,
  revision int not null,
  signed_revision int,
  cancelled boolean not null,
  mailed_at timestamptz,
  mail_failed boolean not null,
  reminders int not null
);
create index on study (patient_id);
create index on study (clinic_id, status, urgent desc, changed_at);
create index on study (physician_id);
alter table link add foreign key (study_id) references study on delete cascade;

create table night (
  id uuid primary key,
  clinic_id uuid not null references clinic,
  study_id uuid not null references study on delete cascade,
  patient_id uuid not null,
  source text not null,
  status text not null,
  created_at timestamptz not null,
  started_at timestamptz,
  time_zone text not null,
  bedtime_seconds float8,
  waking_seconds float8,
  files jsonb not null,
  fingerprint text,
  read_choices jsonb not null,
  requested_settings jsonb,
  request int not null,
  failure text,
  identity_warnings jsonb not null,
  recording_deleted boolean not null
);
create index on night (study_id);
create index on night (patient_id);
create index on night (fingerprint);
create index on night (clinic_id, created_at);

-- Blobs whose rows are gone, until a job has deleted them too.
create table blob_removal (
  id uuid primary key,
  clinic_id uuid not null references clinic,
  prefix text not null
);

create table recorder (
  id uuid primary key,
  clinic_id uuid not null references clinic,
  serial text not null,
  model text not null,
  unique (clinic_id, serial)
);

create table loan (
  id uuid primary key,
  clinic_id uuid not null references clinic,
  recorder_id uuid not null references recorder on delete cascade,
  patient_id uuid not null references patient on delete cascade,
  lent_at timestamptz not null,
  returned_at timestamptz
);
create unique index on loan (recorder_id) where returned_at is null;
create index on loan (patient_id);

create table analysis (
  id uuid primary key,
  clinic_id uuid not null references clinic,
  night_id uuid not null references night on delete cascade,
  number int not null,
  created_at timestamptz not null,
  engine_version text not null,
  settings jsonb not null,
  input jsonb not null,
  result text not null,
  index_per_hour float8,
  unique (night_id, number)
);

-- A night as it stands: its current analysis under the reviewer's edits. The id is the night's.
create table scoring (
  id uuid primary key references night on delete cascade,
  clinic_id uuid not null references clinic,
  study_id uuid not null,
  analysis_id uuid not null references analysis on delete cascade,
  version int not null,
  edits jsonb not null,
  edited_by text,
  edits_carried_over boolean not null,
  edited_result text,
  summary jsonb not null
);
create index on scoring (study_id);
create index on scoring (analysis_id);

create table policy_version (
  id uuid primary key,
  clinic_id uuid not null references clinic,
  version int not null,
  policy jsonb not null,
  author text not null,
  created_at timestamptz not null,
  unique (clinic_id, version)
);

-- The id is the study's.
create table referral (
  id uuid primary key references study on delete cascade,
  clinic_id uuid not null references clinic,
  findings jsonb not null,
  age_years int not null,
  policy_version int not null,
  recommendation jsonb not null,
  decision jsonb,
  progress text,
  recipient text,
  updated_at timestamptz not null
);
create index on referral (clinic_id, progress, updated_at);
create index on referral (clinic_id, updated_at);

create table report (
  id uuid primary key,
  clinic_id uuid not null references clinic,
  study_id uuid not null references study on delete cascade,
  number int not null,
  signed_by text not null,
  signed_at timestamptz not null,
  sha256 text not null,
  interpretation text,
  amendment_reason text,
  fhir text not null,
  released boolean not null,
  unique (study_id, number)
);

create table alert (
  id uuid primary key,
  clinic_id uuid not null references clinic,
  study_id uuid not null references study on delete cascade,
  patient_id uuid not null,
  kind text not null,
  night_date date not null,
  evidence jsonb not null,
  summary text not null,
  raised_at timestamptz not null,
  ongoing boolean not null,
  acknowledged_by text,
  acknowledged_at timestamptz,
  mailed_at timestamptz,
  delivered_at timestamptz,
  delivery_failed boolean not null,
  unique (study_id, kind, night_date)
);
create index on alert (clinic_id, acknowledged_at);

create table admission (
  id uuid primary key,
  clinic_id uuid not null references clinic,
  patient_id uuid not null references patient on delete cascade,
  admitted_on date not null,
  reason text,
  unique (patient_id, admitted_on)
);

create table alert_settings (
  id uuid primary key,
  clinic_id uuid not null unique references clinic,
  horizon_days int not null,
  email text,
  webhook_url text,
  webhook_secret text,
  fit jsonb,
  use_fit boolean not null
);

-- Patients appear by id alone, so the trail outlives an erasure.
create table audit_event (
  id bigint generated always as identity primary key,
  clinic_id uuid not null references clinic,
  at timestamptz not null default now(),
  actor_id text not null,
  actor_name text not null,
  action text not null,
  outcome text not null,
  patient_id uuid,
  target text not null
);
create index on audit_event (clinic_id, id);
create index on audit_event (clinic_id, patient_id, id);

call confine_to_clinic('patient');
call confine_to_clinic('study');
call confine_to_clinic('night');
call confine_to_clinic('blob_removal');
call confine_to_clinic('recorder');
call confine_to_clinic('loan');
call confine_to_clinic('analysis');
call confine_to_clinic('scoring');
call confine_to_clinic('policy_version');
call confine_to_clinic('referral');
call confine_to_clinic('report');
call confine_to_clinic('alert');
call confine_to_clinic('admission');
call confine_to_clinic('alert_settings');
call confine_to_clinic('audit_event');

-- What is written once. Erasing a patient still removes it, through the foreign keys.
revoke update, delete on audit_event, analysis, policy_version, report from "${app_role}";
grant update (released) on report to "${app_role}";
