import common.clock
import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('customers', '0001_initial'),
        ('inventory', '0001_initial'),
        ('tariffs', '0001_initial'),
    ]

    operations = [
        migrations.CreateModel(
            name='Directory',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('name', models.CharField(max_length=120)),
                ('distributed_on', models.DateField(verbose_name='first distributed on')),
                ('closed_on', models.DateField(blank=True, help_text='When its listings were fixed.', null=True)),
                ('tariff', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='directories', to='tariffs.tariff')),
            ],
            options={
                'verbose_name_plural': 'directories',
                'ordering': ['-distributed_on', 'id'],
            },
        ),
        migrations.CreateModel(
            name='Appearance',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('position', models.PositiveSmallIntegerField()),
                ('number', models.CharField(max_length=10)),
                ('cells', models.JSONField(help_text="Its row of the publisher's file.")),
                ('service', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='inventory.service')),
                ('directory', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='appearances', to='listings.directory')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.CreateModel(
            name='EmergencyFeed',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('checked_on', models.DateField(blank=True, null=True)),
                ('company', models.OneToOneField(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='tariffs.company')),
            ],
        ),
        migrations.CreateModel(
            name='EmergencyFile',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('sequence', models.PositiveIntegerField()),
                ('made_at', models.DateTimeField(default=common.clock.now)),
                ('records', models.PositiveIntegerField(default=0)),
                ('sent_at', models.DateTimeField(blank=True, null=True)),
                ('sent_by', models.CharField(blank=True, max_length=254)),
                ('company', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='tariffs.company')),
            ],
            options={
                'ordering': ['-id'],
            },
        ),
        migrations.CreateModel(
            name='EmergencyRecord',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('function', models.CharField(choices=[('I', 'New number'), ('C', 'Changed'), ('D', 'Out of service'), ('M', 'Ported in'), ('U', 'Ported out')], max_length=1)),
                ('number', models.CharField(max_length=10)),
                ('details', models.JSONField(help_text='The cells that follow the number in the file.')),
                ('in_force', models.BooleanField(help_text='It is what that database now holds for the number.')),
                ('file', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='entries', to='listings.emergencyfile')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.CreateModel(
            name='Wording',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('position', models.PositiveSmallIntegerField(default=1, help_text="Which of the listings, where the service's quantity is several.")),
                ('name', models.CharField(blank=True, max_length=200, verbose_name='listed name')),
                ('designation', models.CharField(blank=True, max_length=60)),
                ('shows_address', models.BooleanField(default=True)),
                ('charged_on', models.DateField(blank=True, null=True)),
                ('account', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='listing_wordings', to='customers.account')),
                ('line', models.ForeignKey(blank=True, help_text="For a primary listing: whose number it shows, if not the first line's.", null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='inventory.service')),
                ('service', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='inventory.service')),
            ],
        ),
        migrations.AddConstraint(
            model_name='directory',
            constraint=models.UniqueConstraint(fields=('tariff', 'distributed_on'), name='one_directory_a_day', violation_error_message='That tariff already has an edition for that day.'),
        ),
        migrations.AddConstraint(
            model_name='emergencyfile',
            constraint=models.UniqueConstraint(fields=('company', 'sequence'), name='emergency_file_sequence'),
        ),
        migrations.AddIndex(
            model_name='emergencyrecord',
            index=models.Index(condition=models.Q(('in_force', True)), fields=['number'], name='in_force_911'),
        ),
        migrations.AddConstraint(
            model_name='wording',
            constraint=models.UniqueConstraint(fields=('account', 'service', 'position'), name='one_wording'),
        ),
    ]
