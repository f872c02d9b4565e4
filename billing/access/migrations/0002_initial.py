import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('access', '0001_initial'),
        ('customers', '0001_initial'),
        ('invoices', '0001_initial'),
        ('usage', '0001_initial'),
    ]

    operations = [
        migrations.AddField(
            model_name='record',
            name='batch',
            field=models.ForeignKey(db_constraint=False, on_delete=django.db.models.deletion.DO_NOTHING, related_name='+', to='usage.batch'),
        ),
        migrations.AddField(
            model_name='tally',
            name='account',
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='access_tallies', to='customers.account'),
        ),
        migrations.AddField(
            model_name='tally',
            name='batch',
            field=models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='usage.batch'),
        ),
        migrations.AddField(
            model_name='tally',
            name='invoice',
            field=models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='access_tallies', to='invoices.invoice'),
        ),
        migrations.AddField(
            model_name='tally',
            name='reverses',
            field=models.OneToOneField(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='reversal', to='access.tally'),
        ),
        migrations.AddIndex(
            model_name='record',
            index=models.Index(fields=['started'], name='access_record_time'),
        ),
        migrations.AddIndex(
            model_name='record',
            index=models.Index(condition=models.Q(('account', None)), fields=['carrier'], name='access_record_held'),
        ),
    ]
