import datetime
import django.core.validators
import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('customers', '0001_initial'),
        ('inventory', '0002_initial'),
        ('tariffs', '0001_initial'),
        ('workflow', '0001_initial'),
    ]

    operations = [
        migrations.CreateModel(
            name='NumberPolicy',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('ageing_days', models.PositiveSmallIntegerField(default=90, help_text='Until then, only the customer who gave it up can have it.', validators=[django.core.validators.MaxValueValidator(365)], verbose_name='days a disconnected number ages')),
                ('reservation_days', models.PositiveSmallIntegerField(default=30, help_text='A submitted order keeps its numbers while it is open.', validators=[django.core.validators.MinValueValidator(1), django.core.validators.MaxValueValidator(180)], verbose_name='days a reservation lasts')),
            ],
        ),
        migrations.CreateModel(
            name='Port',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('number', models.CharField(db_index=True, max_length=10)),
                ('direction', models.CharField(choices=[('in', 'Ported in'), ('out', 'Ported out')], max_length=3)),
                ('ported_on', models.DateField()),
                ('carrier', models.CharField(blank=True, max_length=200)),
                ('recorded_by', models.CharField(max_length=254)),
            ],
            options={
                'ordering': ['ported_on', 'id'],
            },
        ),
        migrations.CreateModel(
            name='Assignment',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('number', models.CharField(db_index=True, max_length=10)),
                ('starts_on', models.DateField(verbose_name='first day')),
                ('ends_on', models.DateField(blank=True, null=True, verbose_name='last day')),
                ('service', models.ForeignKey(help_text='A line, or a block of DID numbers on one.', on_delete=django.db.models.deletion.PROTECT, related_name='assignments', to='inventory.service')),
            ],
            options={
                'ordering': ['number', 'starts_on'],
            },
        ),
        migrations.CreateModel(
            name='Block',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('first', models.CharField(max_length=10, unique=True, verbose_name='first number')),
                ('last', models.CharField(max_length=10, verbose_name='last number')),
                ('note', models.CharField(blank=True, max_length=200)),
                ('added_on', models.DateField()),
                ('exchange', models.ForeignKey(blank=True, help_text='Toll-free numbers have none.', null=True, on_delete=django.db.models.deletion.PROTECT, to='tariffs.exchange')),
            ],
            options={
                'ordering': ['first'],
            },
        ),
        migrations.CreateModel(
            name='Reservation',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('number', models.CharField(db_index=True, max_length=10)),
                ('made_on', models.DateField()),
                ('made_by', models.CharField(max_length=254)),
                ('ends_on', models.DateField(blank=True, help_text='None while its order is in progress.', null=True, verbose_name='last day')),
                ('released_on', models.DateField(blank=True, null=True)),
                ('account', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='reservations', to='customers.account')),
                ('order', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.CASCADE, related_name='reservations', to='workflow.order')),
            ],
            options={
                'ordering': ['number', 'id'],
            },
        ),
        migrations.CreateModel(
            name='TelephoneNumber',
            fields=[
                ('number', models.CharField(max_length=10, primary_key=True, serialize=False)),
                ('aged_through', models.DateField(default=datetime.date(1, 1, 1), help_text='A disconnection up to this day no longer makes it age.')),
                ('block', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='numbers', to='numbers.block')),
            ],
            options={
                'ordering': ['number'],
            },
        ),
    ]
