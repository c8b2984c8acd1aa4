alter table study add indication text;

alter table night
  -- What the standing analysis was made from. Null until there is one.
  add analysed_with jsonb,
  -- A signed report rests on it.
  add signed boolean not null default false,
  -- The night that counts for the same hours.
  add superseded_by uuid,
  add therapy text,
  add device text,
  add by_cannula boolean not null default false;

alter table referral
  add therapy text,
  add doubts jsonb not null default '[]',
  add replaced jsonb not null default '[]';

-- Null in the reports of releases up to 0.2.0.
alter table report
  add patient_sha256 text,
  add basis jsonb;

alter table blob_removal
  add due_at timestamptz not null default now(),
  add unless_night uuid;

-- Every state that a night's edits have been in.
create table edit_version (
  id uuid primary key,
  clinic_id uuid not null references clinic,
  night_id uuid not null references night on delete cascade,
  version int not null,
  analysis_number int not null,
  edits jsonb not null,
  made_by text not null,
  made_at timestamptz,
  unique (night_id, version)
);

-- A signed report's referral letter, once for each addressee in turn.
create table letter (
  id uuid primary key,
  clinic_id uuid not null references clinic,
  report_id uuid not null references report on delete cascade,
  number int not null,
  recipient text,
  issued_at timestamptz not null,
  sha256 text not null,
  unique (report_id, number)
);

call confine_to_clinic('edit_version');
call confine_to_clinic('letter');
revoke update, delete on edit_version, letter from "${app_role}";

do $$
declare
  tenant uuid;
begin
  for tenant in select id from clinic loop
    perform set_config('app.tenant', tenant::text, true);

    update night n set
      analysed_with = jsonb_build_object(
        'files', files, 'readChoices', read_choices, 'settings', requested_settings),
      signed = exists (
        select from analysis a join report r on r.study_id = n.study_id
        where a.night_id = n.id and a.created_at <= r.signed_at)
    where id in (select id from scoring);

    insert into edit_version (id, night_id, version, analysis_number, edits, made_by)
    select gen_random_uuid(), s.id, s.version, a.number, s.edits, s.edited_by
    from scoring s join analysis a on a.id = s.analysis_id where s.edited_by is not null;

    update referral r set doubts = found.doubts from (
      select study_id, jsonb_agg(distinct jsonb_build_object('text', warning, 'code',
        case when warning ~ 'another (patient|of your patients)'
          then 'other_patient' else 'uncertain_origin' end)) doubts
      from night, jsonb_array_elements_text(identity_warnings) warning group by study_id) found
    where r.id = found.study_id;

    -- A reanalysis that failed no longer hides the last good one.
    update night set status = 'ANALYSED' where status = 'FAILED' and analysed_with is not null;

    -- A study whose patient is no longer the person in its report goes back to its physician.
    update study s set revision = revision + 1, status = 'TO_REVIEW', changed_at = now()
    from patient p, report r, jsonb_path_query_first(
      r.fhir::jsonb, '$.entry[*].resource ? (@.resourceType == "Patient")') named
    where s.signed_revision = s.revision and p.id = s.patient_id and r.study_id = s.id
      and r.number = (select max(number) from report where study_id = s.id)
      and (named #>> '{identifier,0,value}', named #>> '{name,0,given,0}',
           named #>> '{name,0,family}', named ->> 'gender')
        <> (p.mrn, p.given_name, p.family_name, coalesce(lower(p.sex), 'unknown'));

    -- The service gives these their status, and those not signed today's recommendation.
    insert into scheduled_tasks (task_name, task_instance, execution_time, picked, version, priority)
    select 'recount-study', tenant || ' ' || id || ' ' || gen_random_uuid(), now(), false, 1, -1
    from study
    where not cancelled and id in (select study_id from scoring)
      and (signed_revision is distinct from revision or status = 'FAILED');
  end loop;
end $$;
