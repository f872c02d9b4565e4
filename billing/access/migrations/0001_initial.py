import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('customers', '0001_initial'),
    ]

    operations = [
        migrations.CreateModel(
            name='Tally',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('day', models.DateField()),
                ('measure', models.CharField(choices=[('originating', 'Originating minutes'), ('terminating', 'Terminating minutes'), ('reciprocal', 'Local minutes (reciprocal compensation)'), ('toll_free_query', 'Toll-free database queries'), ('recording', 'Recorded messages'), ('ani', 'ANI attempts'), ('bna_query', 'BNA queries')], max_length=16)),
                ('reach', models.CharField(choices=[('unknown', 'Unknown'), ('intrastate', 'Intrastate'), ('interstate', 'Interstate')], max_length=10, verbose_name='jurisdiction')),
                ('count', models.BigIntegerField(default=0)),
                ('tenths', models.BigIntegerField(default=0)),
                ('origin', models.CharField(help_text='The file, or a note by who entered it.', max_length=250)),
            ],
            options={
                'verbose_name_plural': 'tallies',
                'ordering': ['-day', '-id'],
            },
        ),
        migrations.CreateModel(
            name='BnaRequest',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('requested_on', models.DateField()),
                ('recipient', models.CharField(max_length=200)),
                ('answers', models.JSONField()),
                ('account', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='bna_requests', to='customers.account')),
            ],
            options={
                'ordering': ['-id'],
            },
        ),
        migrations.CreateModel(
            name='Record',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('started', models.BigIntegerField(help_text='Unix time.')),
                ('carrier', models.TextField()),
                ('direction', models.CharField(max_length=12)),
                ('from_number', models.CharField(max_length=80)),
                ('to_number', models.CharField(max_length=80)),
                ('seconds', models.IntegerField()),
                ('is_query', models.BooleanField()),
                ('tenths', models.IntegerField(help_text='The exact length, in tenths of a second.')),
                ('jurisdiction', models.CharField(help_text='As the file stated it, if it did.', max_length=14)),
                ('account', models.ForeignKey(db_constraint=False, db_index=False, null=True, on_delete=django.db.models.deletion.DO_NOTHING, related_name='+', to='customers.account')),
            ],
        ),
    ]
