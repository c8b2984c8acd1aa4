-- A phone's night beside the recorder's night of the same hours. Its id is the phone's night's.
create table night_pair (
  id uuid primary key references night on delete cascade,
  clinic_id uuid not null references clinic,
  study_id uuid not null references study on delete cascade,
  recorder_night_id uuid not null references night on delete cascade,
  -- Added to a time of the recorder's night, it gives that moment in the phone's.
  offset_seconds double precision not null,
  -- The offset was found from the signals, and not taken from the clocks.
  by_signals boolean not null,
  shared_seconds double precision not null,
  recorder_per_hour double precision not null,
  -- Null where the phone gave no index.
  phone_per_hour double precision,
  phone_doubted boolean not null,
  sound_alone boolean not null
);

create index on night_pair (study_id);
create index on night_pair (recorder_night_id);

call confine_to_clinic('night_pair');

-- Studies that an earlier release left with both kinds of night.
do $$
declare
  tenant uuid;
begin
  for tenant in select id from clinic loop
    perform set_config('app.tenant', tenant::text, true);
    insert into scheduled_tasks (task_name, task_instance, execution_time, picked, version, priority)
    select 'pair-nights', tenant || ' ' || study_id || ' ' || gen_random_uuid(), now(), false, 1, -1
    from night group by study_id having count(distinct source) > 1;
  end loop;
end $$;
