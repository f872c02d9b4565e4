import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('customers', '0001_initial'),
    ]

    operations = [
        migrations.CreateModel(
            name='Suspension',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('starts_on', models.DateField(verbose_name='first day')),
                ('ends_on', models.DateField(blank=True, null=True, verbose_name='last day')),
                ('for_cause', models.BooleanField(default=False, help_text='Restoring it then has a charge.')),
                ('toll_only', models.BooleanField(default=False, help_text='Only long distance is blocked.')),
                ('soft_dial_tone', models.BooleanField(default=False, help_text='The line still reaches 911 and the business office.')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.CreateModel(
            name='Service',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('continuous_since', models.DateField(blank=True, help_text='The first day of the earliest service that it follows.', null=True)),
                ('item_code', models.SlugField(db_index=False, max_length=60)),
                ('kind', models.CharField(choices=[('line', 'Line, with a telephone number'), ('feature', 'Feature or plan, on a line or circuit'), ('listing', 'Directory listing'), ('circuit', 'Circuit'), ('service', 'Service at a location'), ('part', 'Part of another item'), ('fee', 'One-time fee'), ('usage', 'Usage rate')], max_length=10)),
                ('name', models.CharField(max_length=120)),
                ('quantity', models.PositiveIntegerField(default=1)),
                ('number', models.CharField(blank=True, db_index=True, help_text="The present telephone number or circuit id; a child repeats its parent's.", max_length=53)),
                ('miles', models.PositiveIntegerField(default=0)),
                ('starts_on', models.DateField(verbose_name='first day')),
                ('ends_on', models.DateField(blank=True, null=True, verbose_name='last day')),
                ('billed_from', models.DateField(blank=True, help_text='Earlier days were billed by the previous system.', null=True)),
                ('minimum_ends_on', models.DateField(blank=True, null=True)),
                ('term_months', models.PositiveSmallIntegerField(default=0)),
                ('term_ends_on', models.DateField(blank=True, null=True)),
                ('term_rate', models.DecimalField(blank=True, decimal_places=7, max_digits=14, null=True)),
                ('free_until', models.DateField(blank=True, null=True)),
                ('certificate', models.CharField(blank=True, max_length=120)),
                ('account', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='services', to='customers.account')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
    ]
